import type { FastifyInstance } from 'fastify';
import type { Histogram } from 'prom-client';
import type { OperationPolicy } from '../../policy.js';
import type { PolicyOptions } from '../options.js';

const NAME = 'http_request_duration_seconds';
const BUCKETS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** Adds the route, and gives the policy that feeds it. Labels come from the contract, so their number is bounded. */
export async function loadMetrics(
  scope: FastifyInstance,
  options: PolicyOptions['metrics'],
  isTaken: (path: string) => boolean,
): Promise<OperationPolicy | undefined> {
  if (!options) return undefined;
  const client = await import('prom-client');
  const { path = '/metrics', registry: given, allow } = options === true ? {} : options;
  const registry = given ?? new client.Registry();
  if (!given) client.collectDefaultMetrics({ register: registry });

  const durations =
    (registry.getSingleMetric(NAME) as Histogram | undefined) ??
    new client.Histogram({
      name: NAME,
      help: 'Time until the answer to an operation was ready.',
      labelNames: ['operation', 'method', 'status'],
      buckets: BUCKETS,
      registers: [registry],
    });

  if (path !== false) {
    if (isTaken(path)) throw new Error(`The contract already uses ${path}. Set metrics.path to another.`);
    scope.get(path, { logLevel: 'warn' }, async (request, reply) => {
      if (allow && !(await allow(request))) return reply.code(403).send();
      return reply
        .type(registry.contentType)
        .header('cache-control', 'no-store')
        .send(await registry.metrics());
    });
  }

  return {
    onAnswer({ operation, startedAt }, { status, failure }) {
      const labels = { operation: operation.name, method: operation.method, status: failure?.status ?? status };
      durations.observe(labels, (performance.now() - startedAt) / 1000);
    },
  };
}
