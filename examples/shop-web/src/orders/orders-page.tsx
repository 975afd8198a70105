import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { queries } from '../api/client.js';
import { session } from '../api/session.js';
import { Title } from '../layout/title.js';
import { useStore } from '../store.js';
import { LoadMore } from '../ui/load-more.js';
import { Empty, LoadError, Loading } from '../ui/states.js';
import { OrderCard } from './order-card.js';

export function OrdersPage(): ReactNode {
  if (!useStore(session)) return <Redirect to="/log-in?next=/orders" replace />;
  return (
    <div className="orders">
      <Title>Your orders</Title>
      <OrderList />
    </div>
  );
}

function OrderList(): ReactNode {
  const query = useInfiniteQuery(queries.listOrders.infiniteQueryOptions({ query: { size: 5 } }));
  if (query.isPending) return <Loading className="order-list" count={3} />;
  if (query.isLoadingError) return <LoadError error={query.error} retry={query.refetch} />;

  const orders = query.data.pages.flatMap((page) => page.items);
  if (orders.length === 0) {
    return (
      <Empty icon="box" title="No orders yet">
        <p>Once you have ordered, you can follow it here.</p>
        <Link className="button" href="/">
          Browse the shop
        </Link>
      </Empty>
    );
  }
  return (
    <>
      <div className="order-list">
        {orders.map((order) => (
          <OrderCard key={order.id} order={order} />
        ))}
      </div>
      <LoadMore query={query}>Older orders</LoadMore>
    </>
  );
}
