import type { LooseInput, LooseResult } from '../../contract/runtime/exchange/handler-types.js';
import { headerOf } from '../../contract/runtime/exchange/message-types.js';
import type { Call } from './call.js';

export type Override = (input: LooseInput, context: object, generated: () => LooseResult) => unknown;

const ignore = (): void => {};

/** A handler's second argument. A real handler may also log and read headers, so it finds stand-ins for those. */
export function contextOf({ endpoint, input, head }: Call, request: { signal(): AbortSignal }): object {
  const { requestId, method, url, headers } = head;
  const log = {
    trace: ignore,
    debug: ignore,
    info: ignore,
    warn: console.warn,
    error: console.error,
    fatal: console.error,
    child: () => log,
  };
  return {
    requestId,
    lastEventId: headerOf(headers, 'last-event-id'),
    preferredType: endpoint.preferredType(head),
    page: endpoint.page(input, head),
    get signal() {
      return request.signal();
    },
    log,
    request: { id: requestId, method, url, headers, ip: '127.0.0.1', log },
  };
}
