import { type Handlers, HttpError } from '@api/server';
import type { Database } from '../database/database.js';
import { found } from '../http/refusals.js';
import { urlOf } from '../http/url.js';
import { findImage, recogniseImage, saveImage } from './images.js';
import { addProduct, changeProduct, findProduct, findProducts, removeProduct, searchProducts } from './products.js';

type ProductHandlers = Pick<
  Handlers,
  | 'listProducts'
  | 'listProductsByIds'
  | 'getProduct'
  | 'createProduct'
  | 'updateProduct'
  | 'deleteProduct'
  | 'uploadProductImage'
  | 'downloadProductImage'
>;

/** `ETag`, 304 and `If-Match` come from the contract, and need no code here. */
export function productHandlers(db: Database): ProductHandlers {
  return {
    async listProducts({ query }, { page }) {
      const { items, total } = await searchProducts(db, query, page.sort, page);
      return page.respond(items, { total });
    },

    async listProductsByIds({ query }) {
      return { status: 200, body: { items: await findProducts(db, query.ids) } };
    },

    async getProduct({ path }) {
      return { status: 200, body: found(await findProduct(db, path.productId)) };
    },

    async createProduct({ body }) {
      const product = await addProduct(db, body);
      return { status: 201, body: product, headers: { Location: urlOf('products', product.id) } };
    },

    async updateProduct({ path, body }) {
      return { status: 200, body: found(await changeProduct(db, path.productId, body)) };
    },

    async deleteProduct({ path }) {
      found(await removeProduct(db, path.productId));
      return { status: 204 };
    },

    async uploadProductImage({ path, body }) {
      const image = recogniseImage(new Uint8Array(await body.file.arrayBuffer()));
      if (!image) throw new HttpError(415, 'The file is not a PNG, JPEG or WebP image.');
      return { status: 200, body: found(await saveImage(db, path.productId, image)) };
    },

    async downloadProductImage({ path }) {
      const { content, mediaType } = found(await findImage(db, path.productId));
      return { status: 200, body: content, contentType: mediaType };
    },
  };
}
