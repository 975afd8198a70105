import type { NewOrder, Order } from '@api/contract';
import { HttpError } from '@api/server';
import type { Database } from '../database/database.js';
import { lock } from '../database/lock.js';
import { list, sql } from '../database/sql.js';
import { digestOf } from '../digest.js';
import { recordEvent } from './events.js';
import { FIXED_COLUMNS, findOrderByKey, type OrderRow, toOrder } from './orders.js';
import { reserveStock } from './stock.js';

function essenceOf({ lines, shippingAddress: to, deliverOn }: NewOrder): string {
  const items = lines.map(({ productId, quantity }) => [productId.toLowerCase(), quantity]);
  return JSON.stringify([items, to.recipient, to.street, to.city, to.postalCode, to.country, deliverOn]);
}

/**
 * The server answers most repeats by itself. This catches those that it cannot know of, as when a process died
 * between the commit and the answer.
 */
async function findRepeat(tx: Database, customerId: string, key: string, wanted: NewOrder): Promise<Order | undefined> {
  await lock(tx, `order:${customerId}:${key}`);
  const earlier = await findOrderByKey(tx, customerId, key);
  if (earlier && essenceOf(earlier) !== essenceOf(wanted)) {
    throw new HttpError(422, 'This Idempotency-Key was already used for a different request.');
  }
  return earlier;
}

export function placeOrder(
  db: Database,
  customerId: string,
  wanted: NewOrder,
  idempotencyKey?: string,
): Promise<Order> {
  // The header means the same with and without quotes.
  const key = idempotencyKey && digestOf(idempotencyKey.replace(/^"(.*)"$/, '$1'));

  return db.transaction(async (tx) => {
    const repeat = key && (await findRepeat(tx, customerId, key, wanted));
    if (repeat) return repeat;

    const lines = await reserveStock(tx, wanted.lines);
    const { recipient, street, city, postalCode, country } = wanted.shippingAddress;
    const { id } = await tx.one<{ id: string }>(sql`
      insert into orders (customer_id, status, recipient, street, city, postal_code, country, deliver_on, idempotency_key)
      values (
        ${customerId}, 'pending', ${recipient}, ${street}, ${city}, ${postalCode}, ${country}, ${wanted.deliverOn}, ${key}
      )
      returning id`);
    const rows = lines.map(
      ({ position, productId, productName, unitPriceCents, quantity }) =>
        sql`(${id}, ${position}, ${productId}, ${productName}, ${unitPriceCents}, ${quantity})`,
    );
    await tx.run(sql`
      insert into order_lines (order_id, position, product_id, product_name, unit_price_cents, quantity)
      values ${list(rows)}`);

    const order = toOrder(await tx.one<OrderRow>(sql`select ${FIXED_COLUMNS}, status from orders where id = ${id}`));
    await recordEvent(tx, order);
    return order;
  });
}
