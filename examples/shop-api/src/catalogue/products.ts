import type { Product, ProductChanges, ProductInput } from '@api/contract';
import type { Context, Input } from '@api/server';
import type { Database } from '../database/database.js';
import { type Counted, countedPage, type Slice } from '../database/pages.js';
import { ifGiven, list, sql } from '../database/sql.js';
import { isStorable } from '../http/storable-text.js';
import { urlOf } from '../http/url.js';
import { idsWithin, requireCategory } from './categories.js';

type Filters = Omit<Input<'listProducts'>['query'], 'sort' | 'page' | 'size'>;
type Sort = Context<'listProducts'>['page']['sort'];

/** The digest makes the URL of a new image a new one, which no cache knows yet. */
const COLUMNS = sql`
  id, name, description, price_cents, stock, category_id, review_count, created_at,
  round(star_count::numeric / nullif(review_count, 0), 2)::float8 as rating,
  ${urlOf('products')}::text || '/' || id || '/image?v=' || left(image_digest, 12) as image_url`;

const SORT_COLUMNS = {
  name: sql`lower(name)`,
  priceCents: sql`price_cents`,
  rating: sql`rating`,
  createdAt: sql`created_at`,
};
const DIRECTIONS = { asc: sql`asc`, desc: sql`desc` };

export async function searchProducts(
  db: Database,
  filters: Filters,
  sort: Sort,
  slice: Slice,
): Promise<Counted<Product>> {
  const { q, categoryId, minPriceCents, maxPriceCents, inStock } = filters;
  if (q && !isStorable(q)) return { items: [], total: 0 };

  // Unlike `like`, `strpos` gives no character a meaning of its own.
  const hasText = sql`(strpos(lower(name), lower(${q})) > 0 or strpos(lower(description), lower(${q})) > 0)`;
  const matches = sql`
    select ${COLUMNS} from products
    where ${ifGiven(q, hasText)}
      and ${ifGiven(categoryId, sql`category_id in (${idsWithin([categoryId])})`)}
      and ${ifGiven(minPriceCents, sql`price_cents >= ${minPriceCents}`)}
      and ${ifGiven(maxPriceCents, sql`price_cents <= ${maxPriceCents}`)}
      and ${ifGiven(inStock, sql`(stock > 0) = ${inStock}`)}`;
  const keys = sort.map(({ field, direction }) => sql`${SORT_COLUMNS[field]} ${DIRECTIONS[direction]} nulls last`);
  return countedPage(db, matches, list([...keys, SORT_COLUMNS.name, sql`id`]), slice);
}

/** In the order of `ids`. */
export function findProducts(db: Database, ids: string[]): Promise<Product[]> {
  return db.all(sql`
    select ${COLUMNS} from products where id = any(${ids}::uuid[]) order by array_position(${ids}::uuid[], id)`);
}

export function findProduct(db: Database, id: string): Promise<Product | undefined> {
  return db.first(sql`select ${COLUMNS} from products where id = ${id}`);
}

export async function addProduct(db: Database, product: ProductInput): Promise<Product> {
  await requireCategory(db, product.categoryId);
  return db.one(sql`
    insert into products (name, description, price_cents, stock, category_id)
    values (${product.name}, ${product.description}, ${product.priceCents}, ${product.stock}, ${product.categoryId})
    returning ${COLUMNS}`);
}

export async function changeProduct(db: Database, id: string, changes: ProductChanges): Promise<Product | undefined> {
  if (changes.categoryId) await requireCategory(db, changes.categoryId);
  return db.first(sql`
    update products set
      name = coalesce(${changes.name}, name),
      description = coalesce(${changes.description}, description),
      price_cents = coalesce(${changes.priceCents}, price_cents),
      stock = coalesce(${changes.stock}, stock),
      category_id = coalesce(${changes.categoryId}, category_id)
    where id = ${id}
    returning ${COLUMNS}`);
}

export function removeProduct(db: Database, id: string): Promise<Product | undefined> {
  return db.first(sql`delete from products where id = ${id} returning ${COLUMNS}`);
}
