// The two routes of the catalogue, written by hand. Arguments: a port, and JSON files of schemas and of products.
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';

const [schemas, products] = process.argv.slice(3).map((file) => JSON.parse(readFileSync(file, 'utf8')));
const app = Fastify();

app.get<{ Querystring: { limit: number } }>(
  '/products',
  {
    schema: {
      querystring: { type: 'object', properties: { limit: schemas.limit } },
      response: { 200: { type: 'array', items: schemas.Product } },
    },
  },
  async ({ query }) => products.slice(0, query.limit),
);

app.post<{ Body: Record<string, unknown> }>(
  '/products',
  { schema: { body: schemas.NewProduct, response: { 201: schemas.Product } } },
  async ({ body }, reply) => {
    reply.code(201);
    return { id: 1, ...body };
  },
);

console.log(await app.listen({ host: '127.0.0.1', port: Number(process.argv[2]) }));
