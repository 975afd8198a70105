import { isEnvelopeFailure, partOf, payloadOf } from '../../../contract/runtime/codec/envelope.js';
import { isJsonType } from '../../../contract/runtime/codec/media-type.js';
import type { Envelope } from '../../../contract/runtime/tables/conventions.js';
import { declaredMedia } from '../result.js';
import type { AnyResult, Step } from '../table.js';

/** Takes the payload out of a success, and notices an error that comes under a 2xx status. */
export const withEnvelope: Step = async (call, next) => {
  const result = await next(call);
  const envelope = call.operation.envelope as Envelope;
  if (!result.ok) return result;

  const isWrapped = declaredMedia(call.operation, result.response)?.enveloped;
  const { data, ...rest } = result;
  // Where errors keep a 2xx status, one may also stand in for a file or an empty answer.
  const mayFail = isWrapped || (result.status === envelope.errorStatus && isJsonType(result.contentType));
  if (mayFail && reportsError(envelope, result)) return { ...rest, ok: false, error: data };
  return isWrapped ? { ...rest, data: payloadOf(envelope, data), envelope: data } : result;
};

/** Some envelopes repeat the HTTP status as their code, so 201 is no error beside `success: 200`. */
function reportsError(envelope: Envelope, { data, status }: AnyResult): boolean {
  const repeatsStatus = envelope.success === 200 && partOf(data, envelope.code) === status;
  return isEnvelopeFailure(envelope, data) && !(repeatsStatus && partOf(data, envelope.flag) !== false);
}
