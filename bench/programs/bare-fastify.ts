// Fastify with no schema and no plugin. Arguments: a port, and a JSON file of `{ method, url }` routes.
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';

const app = Fastify();
for (const { method, url } of JSON.parse(readFileSync(process.argv[3] as string, 'utf8'))) {
  app.route({ method, url, handler: async (_, reply) => reply.code(501).send() });
}
console.log(await app.listen({ host: '127.0.0.1', port: Number(process.argv[2]) }));
