import { type Category, errors, type NewCategory } from '@api/contract';
import type { Database } from '../database/database.js';
import { type Counted, countedPage, type Slice } from '../database/pages.js';
import { type Sql, sql } from '../database/sql.js';
import { invalid } from '../http/refusals.js';

type CategoryRow = Omit<Category, 'children'>;

/** A tree is sent as nested JSON, and parsers limit how deep that may go. */
const MAX_DEPTH = 10;

const BY_NAME = sql`lower(name), id`;

/** A subquery for these categories' ids and those of all below them. */
export function idsWithin(rootIds: (string | undefined)[]): Sql {
  return sql`
    with recursive branch as (
      select id from categories where id = any(${rootIds}::uuid[])
      union all
      select child.id from categories as child join branch on child.parent_id = branch.id
    )
    select id from branch`;
}

async function findTrees(db: Database, rootIds: string[]): Promise<Category[]> {
  const rows = await db.all<CategoryRow>(sql`
    select id, name, parent_id from categories where id in (${idsWithin(rootIds)}) order by ${BY_NAME}`);
  const categories = new Map<string | null, Category>(rows.map((row) => [row.id, { ...row, children: [] }]));
  const roots: Category[] = [];
  for (const category of categories.values()) (categories.get(category.parentId)?.children ?? roots).push(category);
  return roots;
}

export async function findCategory(db: Database, id: string): Promise<Category | undefined> {
  return (await findTrees(db, [id]))[0];
}

export async function pageOfCategories(db: Database, slice: Slice): Promise<Counted<Category>> {
  const topLevel = sql`select id from categories where parent_id is null`;
  const { items, total } = await countedPage<{ id: string }>(db, topLevel, BY_NAME, slice);
  const rootIds = items.map(({ id }) => id);
  return { items: await findTrees(db, rootIds), total };
}

/** For an id in a body. Categories are never removed, so the answer stays true without a lock. */
export async function requireCategory(db: Database, id: string): Promise<{ depth: number }> {
  const category = await db.first<{ depth: number }>(sql`select depth from categories where id = ${id}`);
  if (!category) throw errors.UnknownCategory({ id });
  return category;
}

export async function addCategory(db: Database, { name, parentId }: NewCategory): Promise<Category> {
  const depth = parentId ? (await requireCategory(db, parentId)).depth + 1 : 1;
  if (depth > MAX_DEPTH) {
    const message = `is already at the deepest of ${MAX_DEPTH} levels`;
    throw invalid({ in: 'body', pointer: '/parentId', code: 'depth', message });
  }
  const row = await db.one<CategoryRow>(sql`
    insert into categories (name, parent_id, depth) values (${name}, ${parentId}, ${depth})
    returning id, name, parent_id`);
  return { ...row, children: [] };
}
