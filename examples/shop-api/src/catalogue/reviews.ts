import { errors, type Review, type ReviewInput } from '@api/contract';
import type { Database } from '../database/database.js';
import { type Continued, type CursorSlice, continuedPage } from '../database/pages.js';
import { ifGiven, sql } from '../database/sql.js';

const COLUMNS = sql`
  id, product_id, rating, comment, created_at, (select name from users where users.id = author_id) as author_name`;

export function findReview(db: Database, productId: string, id: string): Promise<Review | undefined> {
  return db.first(sql`select ${COLUMNS} from reviews where id = ${id} and product_id = ${productId}`);
}

export function pageOfReviews(db: Database, productId: string, slice: CursorSlice): Promise<Continued<Review>> {
  const isOlder = sql`sequence < (select sequence from reviews where id = ${slice.cursor})`;
  const reviews = sql`
    select ${COLUMNS} from reviews
    where product_id = ${productId} and ${ifGiven(slice.cursor, isOlder)}
    order by sequence desc`;
  return continuedPage(db, reviews, slice.size);
}

export function addReview(db: Database, productId: string, authorId: string, review: ReviewInput): Promise<Review> {
  return db.transaction(async (tx) => {
    // First, because it also keeps the product from being removed meanwhile.
    const product = await tx.first(sql`
      update products set review_count = review_count + 1, star_count = star_count + ${review.rating}
      where id = ${productId}
      returning id`);
    if (!product) throw errors.NotFound();

    const added = await tx.first<Review>(sql`
      insert into reviews (product_id, author_id, rating, comment)
      values (${productId}, ${authorId}, ${review.rating}, ${review.comment})
      on conflict (product_id, author_id) do nothing
      returning ${COLUMNS}`);
    if (!added) throw errors.AlreadyReviewed();
    return added;
  });
}
