const HARMLESS = /^[\w.:-]{1,128}$/;

/** Pages on plain HTTP have no `randomUUID`. */
const randomId = (): string => crypto.randomUUID?.() ?? crypto.getRandomValues(new Uint32Array(3)).join('-');

/** The caller's own id, if it is fit for logs and headers. */
export function requestIdFrom(offered: unknown): string {
  return typeof offered === 'string' && HARMLESS.test(offered) ? offered : randomId();
}
