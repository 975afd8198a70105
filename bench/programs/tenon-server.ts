// Arguments: a port, the generated server's entry point and, unless no handlers are needed, a JSON file of products
// and one of further options.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [entry = '', productsFile, optionsFile] = process.argv.slice(3);
const { buildServer } = await import(pathToFileURL(entry).href);

const products: object[] = productsFile ? JSON.parse(readFileSync(productsFile, 'utf8')) : [];
const handlers = {
  listProducts: async ({ query }: { query: { limit: number } }) => ({
    status: 200,
    body: products.slice(0, query.limit),
  }),
  createProduct: async ({ body }: { body: object }) => ({ status: 201, body: { id: 1, ...body } }),
};

const options = optionsFile ? JSON.parse(readFileSync(optionsFile, 'utf8')) : {};
const app = await buildServer(productsFile ? { handlers, ...options } : { handlers: {}, partial: true });
console.log(await app.listen({ host: '127.0.0.1', port: Number(process.argv[2]) }));
