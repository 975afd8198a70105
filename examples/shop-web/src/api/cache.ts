import { ApiError } from '@api/client';
import { QueryClient } from '@tanstack/react-query';
import { queries } from './client.js';
import { session } from './session.js';

const isRefusal = (error: Error): boolean => error instanceof ApiError && error.status < 500;

export const cache: QueryClient = new QueryClient({
  defaultOptions: {
    // Offline, a call should fail and say so rather than wait in silence.
    queries: { networkMode: 'always', staleTime: 30_000, retry: (count, error) => count < 1 && !isRefusal(error) },
    mutations: { networkMode: 'always' },
  },
});

// Keys hold no credentials, so whoever logs in next would see these.
session.subscribe(() => {
  if (!session.get()) cache.removeQueries({ queryKey: queries.listOrders.queryKey() });
});

/** Placing or cancelling an order changes the orders and the stock of products. */
export function refetchAfterOrdering(): Promise<unknown> {
  const stale = [queries.listOrders, queries.listProducts, queries.listProductsByIds, queries.getProduct];
  return Promise.all(stale.map((query) => cache.invalidateQueries({ queryKey: query.queryKey() })));
}
