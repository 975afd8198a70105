import { ApiError, TransportError } from '@api/client';

/** A sentence for the customer. The contract's error catalogue already has one for each refusal. */
export function describeError(error: Error): string {
  if (error instanceof TransportError) return 'The shop cannot be reached. Check your connection and try again.';
  if (error instanceof ApiError && error.reason?.message) return `${error.reason.message}.`;
  return 'Something went wrong. Please try again.';
}
