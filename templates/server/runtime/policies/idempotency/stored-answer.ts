import type { Answer } from '../../../../contract/runtime/exchange/message-types.js';

/** Kept as JSON in Redis, where a later release must still be able to read it. */
export interface StoredAnswer {
  status: number;
  headers: Answer['headers'];
  text?: string;
  base64?: string;
}

const MAX_BYTES = 1024 * 1024;

/** Nothing for a stream or a body over the limit. */
export async function storeAnswer({ status, headers, body }: Answer): Promise<StoredAnswer | undefined> {
  if (body === undefined) return { status, headers };
  if (typeof body === 'string')
    return Buffer.byteLength(body) > MAX_BYTES ? undefined : { status, headers, text: body };
  const blob = body instanceof Uint8Array ? new Blob([body as Uint8Array<ArrayBuffer>]) : body;
  if (!(blob instanceof Blob) || blob.size > MAX_BYTES) return undefined;
  return { status, headers, base64: Buffer.from(await blob.arrayBuffer()).toString('base64') };
}

export function replayAnswer({ status, headers, text, base64 }: StoredAnswer): Answer {
  return {
    status,
    headers: { ...headers, 'idempotent-replayed': 'true' },
    body: base64 === undefined ? text : Buffer.from(base64, 'base64'),
  };
}
