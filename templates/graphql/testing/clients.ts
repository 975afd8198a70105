import { type Client, createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

/** A stock graphql-ws client, until the test ends. `headers` go with the upgrade request. */
export function connect(
  origin: string,
  connectionParams?: Record<string, unknown>,
  headers?: Record<string, string>,
): Client {
  const client = createClient({
    url: `${origin.replace('http', 'ws')}/graphql`,
    connectionParams,
    retryAttempts: 0,
    webSocketImpl: class extends WebSocket {
      constructor(url: string, protocol: string) {
        super(url, protocol, { headers });
      }
    },
  });
  onTestFinished(() => Promise.resolve(client.dispose()).catch(() => {}));
  return client;
}

/** The first answer to an operation on a socket, or the errors that ended it. */
export async function firstAnswer(
  client: Client,
  query: string,
  variables?: Record<string, unknown>,
): Promise<unknown> {
  try {
    for await (const result of client.iterate({ query, variables })) return result;
    return undefined;
  } catch (errors) {
    if (!Array.isArray(errors)) throw errors;
    return { errors };
  }
}
