import type { FastifyBaseLogger } from 'fastify';
import type { OperationPolicy } from '../../policy.js';

/** Measures until the answer is ready, so a long stream or download is not slow. */
export function slowRequestPolicy(log: FastifyBaseLogger, limit: number | false = 1000): OperationPolicy | undefined {
  // Fastify's stand-in for a logger has no level.
  if (limit === false || log.level === undefined) return undefined;
  return {
    onAnswer({ operation, request, startedAt }, { status }) {
      const elapsedMs = Math.round(performance.now() - startedAt);
      if (elapsedMs >= limit) request.log.warn({ operation: operation.name, status, elapsedMs }, 'slow request');
    },
  };
}
