import type { LoadRequest } from './load.js';
import { scratchFile } from './scratch.js';

const fields = {
  name: { type: 'string', minLength: 1, maxLength: 100 },
  sku: { type: 'string', pattern: '^[A-Z]{3}-[0-9]{4}$' },
  price: { type: 'number', minimum: 0 },
  state: { type: 'string', enum: ['draft', 'live', 'retired'] },
  inStock: { type: 'boolean' },
  releasedAt: { type: 'string', format: 'date-time' },
  tags: { type: 'array', maxItems: 10, items: { type: 'string', maxLength: 30 } },
  size: {
    type: 'object',
    required: ['width', 'height'],
    properties: { width: { type: 'integer', minimum: 1 }, height: { type: 'integer', minimum: 1 } },
  },
};
const required = ['name', 'sku', 'price', 'state'];

const schemas = {
  NewProduct: { type: 'object', required, properties: fields },
  Product: { type: 'object', required: ['id', ...required], properties: { id: { type: 'integer' }, ...fields } },
  limit: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
};

const newProduct = (index: number): object => ({
  name: `Product number ${index}`,
  sku: `ABC-${1000 + index}`,
  price: 9.5 + index,
  state: 'live',
  inStock: index % 3 > 0,
  releasedAt: '2026-01-15T09:30:00Z',
  tags: ['kitchen', 'steel', `batch-${index % 7}`],
  size: { width: 10 + index, height: 20 },
});

export const PRODUCTS: object[] = Array.from({ length: 100 }, (_, index) => ({ id: index + 1, ...newProduct(index) }));

const content = (schema: object) => ({ content: { 'application/json': { schema } } });
const product = { $ref: '#/components/schemas/Product' };

const document = {
  openapi: '3.1.0',
  info: { title: 'Catalogue', version: '1.0.0' },
  paths: {
    '/products': {
      get: {
        operationId: 'listProducts',
        parameters: [{ name: 'limit', in: 'query', schema: schemas.limit }],
        responses: { 200: { description: 'The products', ...content({ type: 'array', items: product }) } },
      },
      post: {
        operationId: 'createProduct',
        requestBody: { required: true, ...content({ $ref: '#/components/schemas/NewProduct' }) },
        responses: { 201: { description: 'The new product', ...content(product) } },
      },
    },
  },
  components: { schemas: { NewProduct: schemas.NewProduct, Product: schemas.Product } },
};

/** A small API for the rows that send requests: its contract, and the same schemas for a server written by hand. */
export function catalogueFiles(): Record<'contract' | 'schemas' | 'products', string> {
  return {
    contract: scratchFile('catalogue.json', JSON.stringify(document)),
    schemas: scratchFile('schemas.json', JSON.stringify(schemas)),
    products: scratchFile('products.json', JSON.stringify(PRODUCTS)),
  };
}

export const POST: LoadRequest = { path: '/products', body: newProduct(0) };
export const INVALID_POST: LoadRequest = { path: '/products', body: { ...newProduct(0), sku: 'wrong' } };
