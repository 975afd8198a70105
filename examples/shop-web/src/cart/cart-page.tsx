import type { OrderLineInput } from '@api/contract';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { queries } from '../api/client.js';
import { formatPrice } from '../format.js';
import { Title } from '../layout/title.js';
import { useStore } from '../store.js';
import { Empty, LoadError, Loading } from '../ui/states.js';
import { cart } from './cart.js';
import { CartLine } from './cart-line.js';
import { Checkout } from './checkout.js';

export function CartPage(): ReactNode {
  const lines = useStore(cart);
  return (
    <>
      <Title>Your cart</Title>
      {lines.length > 0 ? (
        <FilledCart lines={lines} />
      ) : (
        <Empty icon="bag" title="Your cart is empty">
          <p>What you add will wait for you here.</p>
          <Link className="button" href="/">
            Browse the shop
          </Link>
        </Empty>
      )}
    </>
  );
}

function FilledCart({ lines }: { lines: OrderLineInput[] }): ReactNode {
  const { data, error, refetch } = useQuery({
    ...queries.listProductsByIds.queryOptions({ query: { ids: lines.map((line) => line.productId) } }),
    placeholderData: keepPreviousData,
  });
  if (!data) return error ? <LoadError error={error} retry={refetch} /> : <Loading className="cart" count={2} />;

  const productOf = (line: OrderLineInput) => data.items.find(({ id }) => id === line.productId);
  const total = lines.reduce((sum, line) => sum + (productOf(line)?.priceCents ?? 0) * line.quantity, 0);

  return (
    <div className="cart">
      <section className="panel" aria-label="Items">
        <ul className="cart-lines">
          {lines.map((line) => (
            <CartLine key={line.productId} line={line} product={productOf(line)} />
          ))}
        </ul>
        <p className="total">
          Total <output>{formatPrice(total)}</output>
        </p>
      </section>
      <section className="panel checkout" aria-label="Delivery">
        <h2>Delivery</h2>
        <Checkout />
      </section>
    </div>
  );
}
