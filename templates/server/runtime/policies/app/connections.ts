import type { Server } from 'node:http';
import { Server as TcpServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';

export const POLL_MS = 20;

/** Listening on `localhost` opens a second server for the other IP version, which Fastify neither shows nor awaits. */
export function serversOf(app: FastifyInstance): Server[] {
  const key = Object.getOwnPropertySymbols(app).find(({ description }) => description === 'fastify.serverBindings');
  return [app.server, ...(key ? Reflect.get(app, key) : [])];
}

/** Unlike the HTTP server's own `close`, this leaves idle connections open: a request may be on its way over one. */
export function stopAccepting(app: FastifyInstance): void {
  for (const server of serversOf(app)) if (server.listening) TcpServer.prototype.close.call(server);
}

export async function hasNoConnections(app: FastifyInstance): Promise<boolean> {
  const counts = serversOf(app).map((server) => new Promise((resolve) => server.getConnections((_, n) => resolve(n))));
  return (await Promise.all(counts)).every((count) => !count);
}

/** Gives up without complaint after `limitMs`. */
export async function waitUntil(isDone: () => boolean | Promise<boolean>, limitMs: number): Promise<void> {
  const deadline = performance.now() + limitMs;
  while (!(await isDone()) && performance.now() < deadline) await sleep(POLL_MS);
}
