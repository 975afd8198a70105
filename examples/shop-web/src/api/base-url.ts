/** Where the API is, base path included. */
export const baseUrl: string = new URL(import.meta.env.VITE_API_URL || '/v1', location.origin).href;
