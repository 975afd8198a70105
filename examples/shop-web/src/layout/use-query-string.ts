import { useSearch } from 'wouter/use-browser-location';

/** The address's query. Wouter's own `useSearchParams` decodes it twice, which garbles a search for `%41`. */
export function useQueryString(): URLSearchParams {
  return new URLSearchParams(useSearch());
}
