import type { Order, OrderEvent } from '@api/contract';
import type { Database } from '../database/database.js';
import { lock } from '../database/lock.js';
import { sql } from '../database/sql.js';
import { belongsTo, FIXED_COLUMNS, type OrderRow, toOrder } from './orders.js';

/**
 * Must be the last step of its transaction. The lock makes events commit in the order of their ids; without it, a
 * watcher could move past an id that is still to appear.
 */
export async function recordEvent(tx: Database, { id, status }: Order): Promise<void> {
  await lock(tx, 'order-events');
  await tx.run(sql`insert into order_events (order_id, status) values (${id}, ${status})`);
}

export async function latestEventId(db: Database): Promise<number> {
  return (await db.one<{ id: number }>(sql`select coalesce(max(id), 0) as id from order_events`)).id;
}

/** Each event has the order as it was then. */
export async function eventsBetween(db: Database, after: number, upTo: number, owner?: string): Promise<OrderEvent[]> {
  const rows = await db.all<OrderRow & { eventId: number }>(sql`
    select ${FIXED_COLUMNS}, events.status, events.id as event_id
    from order_events as events join orders on orders.id = events.order_id
    where events.id > ${after} and events.id <= ${upTo} and ${belongsTo(owner)}
    order by events.id`);
  return rows.map(({ eventId, ...row }) => ({
    id: String(eventId),
    event: row.status === 'pending' ? 'placed' : 'updated',
    data: toOrder(row),
  }));
}
