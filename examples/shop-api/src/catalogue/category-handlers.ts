import type { Handlers } from '@api/server';
import type { Database } from '../database/database.js';
import { found } from '../http/refusals.js';
import { urlOf } from '../http/url.js';
import { addCategory, findCategory, pageOfCategories } from './categories.js';
import { searchProducts } from './products.js';

type CategoryHandlers = Pick<Handlers, 'listCategories' | 'createCategory' | 'getCategory' | 'listCategoryProducts'>;

export function categoryHandlers(db: Database): CategoryHandlers {
  return {
    async listCategories(_input, { page }) {
      const { items, total } = await pageOfCategories(db, page);
      return page.respond(items, { total });
    },

    async createCategory({ body }) {
      const category = await addCategory(db, body);
      return { status: 201, body: category, headers: { Location: urlOf('categories', category.id) } };
    },

    async getCategory({ path }) {
      return { status: 200, body: found(await findCategory(db, path.categoryId)) };
    },

    async listCategoryProducts({ path }, { page }) {
      const category = found(await findCategory(db, path.categoryId));
      const { items, total } = await searchProducts(db, { categoryId: category.id }, [], page);
      return page.respond(items, { total });
    },
  };
}
