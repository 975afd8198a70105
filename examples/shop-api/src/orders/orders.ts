import type { Order, OrderStatus } from '@api/contract';
import type { Database } from '../database/database.js';
import { type Continued, type CursorSlice, continuedPage } from '../database/pages.js';
import { ifGiven, type Sql, sql } from '../database/sql.js';

/** A whole order but for its status, which is the only thing about it that changes. */
export const FIXED_COLUMNS: Sql = sql`
  orders.id, customer_id, created_at, to_char(deliver_on, 'YYYY-MM-DD') as deliver_on,
  json_build_object(
    'recipient', recipient, 'street', street, 'city', city, 'postalCode', postal_code, 'country', country
  ) as shipping_address,
  (
    select json_agg(
      json_build_object(
        'position', position, 'productId', product_id, 'productName', product_name,
        'unitPriceCents', unit_price_cents, 'quantity', quantity
      ) order by position
    )
    from order_lines where order_id = orders.id
  ) as lines`;

export type OrderRow = Omit<Order, 'deliverOn' | 'totalCents'> & { deliverOn: string | null };

export function toOrder(row: OrderRow): Order {
  const totalCents = row.lines.reduce((sum, line) => sum + line.unitPriceCents * line.quantity, 0);
  return { ...row, totalCents, deliverOn: row.deliverOn ?? undefined };
}

/** No limit without an `owner`. */
export const belongsTo = (owner: string | undefined): Sql => ifGiven(owner, sql`customer_id = ${owner}`);

const ordersWhere = (condition: Sql): Sql => sql`select ${FIXED_COLUMNS}, status from orders where ${condition}`;

export async function findOrder(db: Database, id: string, owner?: string): Promise<Order | undefined> {
  const row = await db.first<OrderRow>(ordersWhere(sql`id = ${id} and ${belongsTo(owner)}`));
  return row && toOrder(row);
}

export async function findOrderByKey(db: Database, owner: string, key: string): Promise<Order | undefined> {
  const row = await db.first<OrderRow>(ordersWhere(sql`idempotency_key = ${key} and ${belongsTo(owner)}`));
  return row && toOrder(row);
}

export async function pageOfOrders(
  db: Database,
  { owner, status }: { owner?: string; status?: OrderStatus },
  { cursor, size }: CursorSlice,
): Promise<Continued<Order>> {
  const isOlder = sql`sequence < (select sequence from orders where id = ${cursor} and ${belongsTo(owner)})`;
  const matches = ordersWhere(
    sql`${belongsTo(owner)} and ${ifGiven(status, sql`status = ${status}`)} and ${ifGiven(cursor, isOlder)}`,
  );
  const { items, next } = await continuedPage<OrderRow>(db, sql`${matches} order by sequence desc`, size);
  return { items: items.map(toOrder), next };
}
