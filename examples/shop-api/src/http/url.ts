import { basePath } from '@api/contract';

/** Where a resource is, relative to the shop's origin. */
export function urlOf(...segments: string[]): string {
  return [basePath, ...segments].join('/');
}
