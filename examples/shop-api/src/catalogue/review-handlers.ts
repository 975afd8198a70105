import type { Handlers } from '@api/server';
import { requireAccount } from '../accounts/users.js';
import type { Database } from '../database/database.js';
import { checkedCursor, found } from '../http/refusals.js';
import { urlOf } from '../http/url.js';
import { findProduct } from './products.js';
import { addReview, findReview, pageOfReviews } from './reviews.js';

export function reviewHandlers(db: Database): Pick<Handlers, 'listReviews' | 'createReview' | 'getReview'> {
  return {
    async listReviews({ path }, { page }) {
      const product = found(await findProduct(db, path.productId));
      const { items, next } = await pageOfReviews(db, product.id, checkedCursor(page));
      return page.respond(items, { next });
    },

    async createReview({ path, body, auth }) {
      const author = await requireAccount(db, auth.bearerAuth);
      const review = await addReview(db, path.productId, author.id, body);
      const location = urlOf('products', review.productId, 'reviews', review.id);
      return { status: 201, body: review, headers: { Location: location } };
    },

    async getReview({ path }) {
      return { status: 200, body: found(await findReview(db, path.productId, path.reviewId)) };
    },
  };
}
