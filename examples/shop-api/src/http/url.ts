import { contract } from '@api/contract/tables';

/** Where a resource is, relative to the shop's origin. */
export function urlOf(...segments: string[]): string {
  return [contract.basePath, ...segments].join('/');
}
