/** Why the shop cannot start, in words for whoever runs it. Shown without a stack. */
export class StartError extends Error {
  override readonly name: string = 'StartError';
}

/** Node reports a host with several addresses as an `AggregateError`, whose own message is empty. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
