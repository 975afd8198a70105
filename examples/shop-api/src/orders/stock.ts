import { errors, type OrderLine, type OrderLineInput, type Product } from '@api/contract';
import type { Database } from '../database/database.js';
import { sql } from '../database/sql.js';

type Stocked = Pick<Product, 'id' | 'name' | 'priceCents' | 'stock'>;

/** The contract's maximum for a product's `stock`. */
const MAX_STOCK = 1_000_000;

/** Every transaction locks products in the same order, so none can wait for one that waits for it. */
async function lockProducts(tx: Database, lines: OrderLineInput[]): Promise<Map<string, Stocked>> {
  const products = await tx.all<Stocked>(sql`
    select id, name, price_cents, stock from products
    where id = any(${lines.map((line) => line.productId)}::uuid[])
    order by id
    for no key update`);
  return new Map(products.map((product) => [product.id, product]));
}

function addToStock(tx: Database, lines: OrderLineInput[], sign: 1 | -1): Promise<void> {
  const ids = lines.map((line) => line.productId);
  const amounts = lines.map((line) => sign * line.quantity);
  return tx.run(sql`
    update products set stock = least(stock + change.amount, ${MAX_STOCK})
    from (
      select id, sum(amount) as amount from unnest(${ids}::uuid[], ${amounts}::integer[]) as line (id, amount) group by id
    ) as change
    where products.id = change.id`);
}

/** Takes all lines from stock or throws, and gives them with today's names and prices. */
export async function reserveStock(tx: Database, wanted: OrderLineInput[]): Promise<OrderLine[]> {
  const products = await lockProducts(tx, wanted);
  const taken = new Map<Stocked, number>();

  const lines = wanted.map(({ productId, quantity }, index) => {
    const product = products.get(productId.toLowerCase());
    if (!product) throw errors.UnknownProduct({ id: productId });
    // Several lines may name one product.
    const total = (taken.get(product) ?? 0) + quantity;
    if (total > product.stock) throw errors.OutOfStock({ id: product.id, product: product.name, left: product.stock });
    taken.set(product, total);
    const { id, name, priceCents } = product;
    return { position: index + 1, productId: id, productName: name, unitPriceCents: priceCents, quantity };
  });

  await addToStock(tx, lines, -1);
  return lines;
}

export async function returnStock(tx: Database, lines: OrderLine[]): Promise<void> {
  await lockProducts(tx, lines);
  await addToStock(tx, lines, 1);
}
