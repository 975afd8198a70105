import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Stub {
  baseUrl: string;
  received: Received[];
}

/** `count` is the number of earlier requests. Whatever is returned, but for `undefined`, is sent as JSON. */
export type Answer = (request: Received, response: ServerResponse, count: number) => unknown;

/** A hand-written server on loopback, for answers that a generated one would never give. It ends with the test. */
export async function stubServer(answer: Answer): Promise<Stub> {
  const received: Received[] = [];
  const server = createServer(async (message, response) => {
    let body = '';
    for await (const chunk of message.setEncoding('utf8')) body += chunk;
    const request = { method: message.method ?? '', url: message.url ?? '', headers: message.headers, body };
    const json = await answer(request, response, received.push(request) - 1);
    if (json === undefined || json === response) return;
    response.setHeader('content-type', 'application/json').end(JSON.stringify(json));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, received };
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
