import { headerOf } from '../../../contract/runtime/exchange/message-types.js';
import { isRecord } from '../../../contract/runtime/objects.js';
import type { Media } from '../../../contract/runtime/tables/operation.js';
import type { Call, Sources } from '../call.js';
import { shapeOf } from '../data/shape.js';

const DEFAULT_COUNT = 5;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Events are numbered from 1, and resume after `Last-Event-ID`. `examples` are of single items, or lists of them. */
export async function* generatedStream(
  sources: Sources,
  call: Call,
  media: Media,
  examples: unknown[],
): AsyncGenerator<unknown> {
  const { data, streams } = sources;
  const { count = DEFAULT_COUNT, interval = 0 } = streams;
  const { kind, schema = true } = media;
  const shown = examples.flatMap((example) => (data.fits(schema, example, 'response') ? [example] : example));
  const valid = shown.filter(
    (example) => (kind !== 'sse' || isRecord(example)) && data.fits(schema, example, 'response'),
  );

  const itemAt = (index: number): unknown => {
    const options = { direction: 'response', key: `${call.key} ${index}`, variant: index } as const;
    const item = index < valid.length ? data.example(schema, valid[index], 'response') : data.generate(schema, options);
    if (kind !== 'sse') return item;
    // A made-up `retry` would change how the client reconnects.
    const { retry, ...event } = isRecord(item) ? item : { data: item, retry: undefined };
    const plain = shapeOf(schema, data.set.schemas).required.has('retry') ? { ...event, retry } : event;
    const numbered = { ...plain, id: String(index + 1) };
    return data.fits(schema, numbered, 'response') ? numbered : plain;
  };

  const lastId = kind === 'sse' ? headerOf(call.head.headers, 'last-event-id') : undefined;
  let first = 0;
  if (lastId !== undefined && /^\d{1,15}$/.test(lastId)) first = Number(lastId);
  else if (lastId !== undefined) {
    const ids = Array.from({ length: Math.min(count, 1000) }, (_, index) => (itemAt(index) as { id?: string }).id);
    first = ids.indexOf(lastId) + 1;
  }
  for (let index = first; index < count; index++) {
    if (interval > 0 && index > first) await pause(interval);
    yield itemAt(index);
  }
}
