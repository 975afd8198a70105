import { randomUUID } from 'node:crypto';
import { type Client, unwrap } from '@api/client';
import type { OrderStatus } from '@api/contract';
import { beforeAll, expect, test } from 'vitest';
import { changeUser } from '../accounts/users.js';
import { placeOrder } from '../orders/place-order.js';
import {
  ADDRESS,
  addShopper,
  addTestProduct,
  orderOf,
  stockOf,
  type TestShop,
  take,
  tally,
  together,
} from './shoppers.js';

const move = (api: Client, { id }: { id: string }, status: OrderStatus) =>
  api.updateOrder({ path: { orderId: id }, body: { status } });

export function ordersSuite(shop: TestShop): void {
  let staff: Client;
  beforeAll(async () => {
    staff = (await addShopper(shop, 'staff')).api;
  });

  test('an order takes stock, and keeps names and prices when its product is gone', async () => {
    const { api, id: customerId } = await addShopper(shop);
    const dear = await addTestProduct(staff, { name: 'Dear', priceCents: 100_000_000, stock: 100 });
    const cheap = await addTestProduct(staff);
    const body = { ...orderOf([dear, 100], [{ id: cheap.id.toUpperCase() }, 3]).body, deliverOn: '2999-01-31' };
    const order = await unwrap(api.createOrder({ body }));
    expect(order).toMatchObject({ customerId, status: 'pending', shippingAddress: ADDRESS, deliverOn: '2999-01-31' });
    expect(order.totalCents).toBe(10_000_000_750);
    expect([await stockOf(api, dear), await stockOf(api, cheap)]).toEqual([0, 7]);

    await unwrap(staff.deleteProduct({ path: { productId: dear.id } }));
    const line = await unwrap(api.getOrderLine({ path: { orderId: order.id, position: 1 } }));
    expect(line).toMatchObject({ position: 1, productName: 'Dear', unitPriceCents: 100_000_000, quantity: 100 });
    expect((await api.getOrderLine({ path: { orderId: order.id, position: 3 } })).status).toBe(404);
    expect((await move(api, order, 'cancelled')).data).toEqual({ ...order, status: 'cancelled' });
  });

  test('stock is reserved for all lines or for none', async () => {
    const { api } = await addShopper(shop);
    const [plenty, scarce] = [await addTestProduct(staff), await addTestProduct(staff, { name: 'Scarce', stock: 3 })];
    const short = await api.createOrder(orderOf([plenty, 1], [scarce, 2], [scarce, 2]));
    expect(short.reason).toMatchObject({
      name: 'OutOfStock',
      args: { id: expect.any(String), product: 'Scarce', left: 3 },
    });
    expect((await api.createOrder(orderOf([plenty, 1], [{ id: randomUUID() }, 1]))).reason?.name).toBe(
      'UnknownProduct',
    );
    expect([await stockOf(api, plenty), await stockOf(api, scarce)]).toEqual([10, 3]);

    await unwrap(api.createOrder(orderOf([scarce, 1], [scarce, 2])));
    expect(await stockOf(api, scarce)).toBe(0);
  });

  test('orders and cancellations that name products in opposite orders all go through', async () => {
    const { api } = await addShopper(shop);
    const [a, b] = [await addTestProduct(staff, { stock: 20 }), await addTestProduct(staff, { stock: 20 })];
    const results = await together(20, async (index) => {
      const order = await unwrap(api.createOrder(index % 2 ? orderOf([a, 1], [b, 1]) : orderOf([b, 1], [a, 1])));
      return together(2, () => move(api, order, 'cancelled'));
    });
    expect(tally(results.flat())).toEqual({ 200: 20, 409: 20 });
    expect([await stockOf(api, a), await stockOf(api, b)]).toEqual([20, 20]);
  });

  test("returned stock stays within the contract's maximum", async () => {
    const product = await addTestProduct(staff);
    const order = await unwrap(staff.createOrder(orderOf([product, 1])));
    await unwrap(staff.updateProduct({ path: { productId: product.id }, body: { stock: 1_000_000 } }));
    await unwrap(move(staff, order, 'cancelled'));
    expect(await stockOf(staff, product)).toBe(1_000_000);
  });

  test('customers pay, staff ship, and no step is skipped or undone', async () => {
    const { api } = await addShopper(shop);
    const order = await unwrap(api.createOrder(orderOf([await addTestProduct(staff), 1])));
    expect((await move(staff, order, 'shipped')).reason?.args).toEqual({ from: 'pending', to: 'shipped' });
    const steps: [Client, OrderStatus, number][] = [
      [api, 'paid', 200],
      [api, 'shipped', 403],
      [staff, 'pending', 409],
      [staff, 'shipped', 200],
      [api, 'cancelled', 409],
      [staff, 'delivered', 200],
      [staff, 'cancelled', 409],
    ];
    for (const [who, to, status] of steps) expect((await move(who, order, to)).status, to).toBe(status);
  });

  test("nobody but staff reaches another's orders", async () => {
    const [owner, other] = [(await addShopper(shop)).api, (await addShopper(shop)).api];
    const input = orderOf([await addTestProduct(staff), 1]);
    const first = await unwrap(owner.createOrder(input));
    const second = await unwrap(move(owner, await unwrap(owner.createOrder(input)), 'paid'));
    const path = { orderId: first.id };

    expect((await other.getOrder({ path })).status).toBe(404);
    expect((await other.getOrderLine({ path: { ...path, position: 1 } })).status).toBe(404);
    expect((await move(other, first, 'cancelled')).status).toBe(404);
    expect(await take(other.listOrders.items())).toEqual([]);

    expect(await take(owner.listOrders.items({ query: { size: 1 } }))).toEqual([second, first]);
    expect(await take(owner.listOrders.items({ query: { status: 'pending' } }))).toEqual([first]);
    expect(await take(staff.listOrders.items(), 2)).toEqual([second, first]);
    expect((await staff.getOrder({ path })).data).toEqual(first);
  });

  test('the database recognises a repeat that the server has never seen', async () => {
    const [{ api, id }, other] = [await addShopper(shop), await addShopper(shop)];
    const product = await addTestProduct(staff);
    const input = orderOf([product, 1]);
    const [stored, twin] = await together(2, () => placeOrder(shop.database, id, input.body, 'first'));
    await placeOrder(shop.database, id, input.body, 'second');

    expect(twin).toEqual(stored);
    expect((await api.createOrder(input, { idempotencyKey: '"first"' })).data?.id).toBe(stored?.id);
    expect((await api.createOrder(orderOf([product, 2]), { idempotencyKey: 'second' })).status).toBe(422);
    expect((await other.api.createOrder(input, { idempotencyKey: 'first' })).data?.customerId).toBe(other.id);
    expect(await stockOf(api, product)).toBe(7);
  });

  test('watchers get what they may read, and resume where they stopped', async () => {
    const { api } = await addShopper(shop);
    const input = orderOf([await addTestProduct(staff), 1]);
    await unwrap(api.createOrder(input));
    const [own, all] = [await unwrap(api.watchOrders()), await unwrap(staff.watchOrders())];
    const fromTheFuture = await unwrap(api.watchOrders({}, { lastEventId: '9'.repeat(18) }));

    const foreign = await unwrap(staff.createOrder(input));
    const order = await unwrap(api.createOrder(input));
    const paid = await unwrap(move(api, order, 'paid'));

    const events = await take(own, 2);
    expect(events).toMatchObject([
      { event: 'placed', data: order },
      { event: 'updated', data: paid },
    ]);
    expect((await take(all, 3)).map(({ data }) => data)).toEqual([foreign, order, paid]);
    expect(await take(fromTheFuture, 2)).toEqual(events);
    expect(await take(await unwrap(api.watchOrders({}, { lastEventId: events[0]?.id })), 1)).toEqual([events[1]]);
  });

  test("an open stream stops showing others' orders when its user loses the role", async () => {
    const { api, id } = await addShopper(shop, 'staff');
    const input = orderOf([await addTestProduct(staff), 1]);
    const stream = await unwrap(api.watchOrders());
    await changeUser(shop.database, id, { role: 'customer' });
    await unwrap(staff.createOrder(input));
    const own = await unwrap(api.createOrder(input));
    expect(await take(stream, 1)).toMatchObject([{ data: own }]);
  });
}
