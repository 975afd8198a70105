import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { essenceOf } from '../../contract/runtime/codec/media-type.js';
import { type BodyFormat, tooLarge } from '../../contract/runtime/exchange/body-format.js';
import type { LooseInput, MaybePromise } from '../../contract/runtime/exchange/handler-types.js';
import { HttpError } from '../../contract/runtime/exchange/http-error.js';
import { isStreamed } from '../../contract/runtime/exchange/responses.js';
import type { Call } from './call.js';
import { chunksOf } from './read-bytes.js';
import { Spool } from './spool.js';

/** Whether the request says that a body follows. One of unknown length may still turn out empty. */
export function announcesBody({ headers, raw }: FastifyRequest): boolean {
  const length = headers['content-length'];
  if (length !== undefined) return Number(length) > 0;
  if (raw.httpVersionMajor !== 2) return headers['transfer-encoding'] !== undefined;
  return !(raw as { stream?: { endAfterHeaders: boolean } }).stream?.endAfterHeaders;
}

/** Decodes and validates a request. An operation without a body needs no promise. */
export function readInput(call: Call, pathValues: Record<string, string>): MaybePromise<LooseInput> {
  const { reader, operation } = call.route.endpoint;
  if (operation.body) return readWithBody(call, pathValues);
  const reading = reader.begin(pathValues, call, call);
  return reader.finish(reading)?.then(() => reading.input) ?? reading.input;
}

async function readWithBody(call: Call, pathValues: Record<string, string>): Promise<LooseInput> {
  const { reader } = call.route.endpoint;
  const { request } = call;
  const { 'content-type': contentType, 'content-length': length, 'content-encoding': coding } = request.headers;

  let format: BodyFormat | undefined;
  try {
    format = reader.formatOf(contentType, announcesBody(request));
  } catch (error) {
    // Some clients send an absent body as an empty chunked one.
    const isEmpty = length === undefined && (await call.bytes(0).catch(() => undefined))?.length === 0;
    if (!isEmpty) throw error;
  }
  // A `preParsing` hook that decompresses hands over another stream.
  if (format && coding && coding !== 'identity' && call.source === request.raw) {
    throw new HttpError(415, 'The body must not be compressed.', { headers: { 'accept-encoding': 'identity' } });
  }
  if (format && Number(length) > format.maxSize) throw tooLarge('The body', format.maxSize);

  const reading = reader.begin(pathValues, call, call);
  let body: unknown;
  if (format?.isBuffered) body = format.decode(await call.bytes(format.maxSize), contentType);
  else if (format) {
    reader.refuseEarly(reading);
    body = await readUpload(call, format, contentType ?? '');
  }
  const pending = reader.finish(reading, format, body, contentType);
  if (pending) await pending;
  request.body = reading.input.body;
  return reading.input;
}

async function readUpload(call: Call, format: BodyFormat, contentType: string): Promise<unknown> {
  const { reader } = call.route.endpoint;
  const source = call.source ?? Readable.from([await call.bytes(format.maxSize)], { objectMode: false });
  call.source = undefined;
  if (isStreamed(format.media)) return reader.items(format, chunksOf(source, format.maxSize));

  call.spool = new Spool(call.route.host.options.uploadDirectory);
  if (format.media.kind !== 'multipart')
    return call.spool.store(chunksOf(source, format.maxSize), essenceOf(contentType));
  const { readMultipart } = await import('./read-multipart.js');
  return format.assemble(await readMultipart(source, format, contentType, reader.limits.bodySize, call.spool));
}
