import type { FastifyInstance, RouteShorthandOptions } from 'fastify';

/** The page is one file, with its workers as blobs. The policy keeps it from asking any other host. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:",
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  'worker-src blob:',
  "connect-src 'self'",
  "frame-ancestors 'self'",
].join('; ');

export function addGraphiql(
  scope: FastifyInstance,
  path: string,
  endpoint: string,
  route: RouteShorthandOptions,
): void {
  let page: string | undefined;
  scope.get(path, route, async (_, reply) => {
    const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
    const options = { endpoint, title: 'GraphiQL', subscriptionsProtocol: 'WS', credentials: 'same-origin' } as const;
    page ??= renderGraphiQL(options);
    return reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(page);
  });
}
