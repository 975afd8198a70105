import type { Database } from './database.js';
import { type Sql, sql } from './sql.js';

export interface Slice {
  offset: number;
  size: number;
}

export interface Counted<Item> {
  items: Item[];
  total: number;
}

/** The rows after the one whose id is `cursor`. */
export interface CursorSlice {
  cursor: string | undefined;
  size: number;
}

export interface Continued<Item> {
  items: Item[];
  next: string | null;
}

export async function countedPage<Item>(db: Database, rows: Sql, order: Sql, slice: Slice): Promise<Counted<Item>> {
  const items = await db.all<Item>(sql`${rows} order by ${order} limit ${slice.size} offset ${slice.offset}`);
  const { total } = await db.one<{ total: number }>(sql`select count(*) as total from (${rows}) as matches`);
  return { items, total };
}

/** Reads one row more than it returns, to learn whether another page follows. */
export async function continuedPage<Item extends { id: string }>(
  db: Database,
  orderedRows: Sql,
  size: number,
): Promise<Continued<Item>> {
  const rows = await db.all<Item>(sql`${orderedRows} limit ${size + 1}`);
  const items = rows.slice(0, size);
  return { items, next: rows.length > size ? (items.at(-1)?.id ?? null) : null };
}
