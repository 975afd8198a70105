import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Figure } from './results.js';
import { alternate } from './rounds.js';
import type { Server } from './servers.js';
import { PEERS } from './tools.js';

export interface LoadRequest {
  path: string;
  /** Sent as JSON, in a POST. */
  body?: object;
}

interface Report {
  duration: number;
  errors: number;
  non2xx: number;
  '2xx': number;
}

const autocannon: (options: object) => Promise<Report> = createRequire(join(PEERS, 'any.js'))('autocannon');

const SECONDS = 2;
const MOST_REQUESTS = 500_000;

function optionsFor({ body }: LoadRequest) {
  return body ? { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) } : {};
}

export async function sendOnce(server: Server, request: LoadRequest): Promise<{ status: number; body: unknown }> {
  const response = await fetch(server.origin + request.path, { ...optionsFor(request), redirect: 'error' });
  return { status: response.status, body: await response.json().catch(() => undefined) };
}

async function burst(server: Server, request: LoadRequest): Promise<{ rate: number; cpu: number }> {
  const before = await server.cost();
  // Pipelined, so that the server is never left waiting for the load generator.
  const shape = {
    connections: 10,
    pipelining: 10,
    sampleInt: 100,
    duration: SECONDS,
    maxOverallRequests: MOST_REQUESTS,
    timeout: 60,
  };
  const report = await autocannon({ url: server.origin + request.path, ...optionsFor(request), ...shape });
  const after = await server.cost();
  const { errors, non2xx, '2xx': answered, duration } = report;
  assert(errors + non2xx === 0 && answered > 0, `${answered} successes, ${non2xx} refusals and ${errors} errors.`);
  return { rate: answered / duration, cpu: ((after.cpu - before.cpu) * 1000) / answered };
}

/** Loads the two servers in turn, after two bursts each to warm them up. */
export async function compareUnderLoad(
  [tenon, other]: [Server, Server],
  request: LoadRequest,
  { rounds, atLeast }: { rounds: number; atLeast: number },
): Promise<Figure[]> {
  for (const server of [tenon, other, tenon, other]) await burst(server, request);
  const [ours, theirs] = await alternate(
    rounds,
    () => burst(tenon, request),
    () => burst(other, request),
  );
  return [
    { measure: 'Requests a second', unit: 'requests/s', tenon: ours.rate, other: theirs.rate, target: { atLeast } },
    { measure: 'CPU time a request', unit: 'µs', tenon: ours.cpu, other: theirs.cpu },
  ];
}
