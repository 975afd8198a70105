import { errors } from '@api/contract';
import { createHandlers, generated } from '@api/mocks';
import { setupWorker } from 'msw/browser';
import { baseUrl } from '../api/base-url.js';
import { seedShop } from './seed-shop.js';

export async function startMocks(): Promise<void> {
  // The delay is long enough to see the loading states.
  const mocks = createHandlers({ baseUrl, now: new Date(), delay: 150 });
  seedShop(mocks);

  // The contract cannot say when stock runs out. Everything else about an order is inferred.
  mocks.override('createOrder', ({ body }, context) => {
    for (const { id, name, stock } of mocks.items('/products')) {
      const line = body.lines.find(({ productId }) => productId === id);
      if (line && line.quantity > stock) throw errors.OutOfStock({ id, product: name, left: stock });
    }
    return generated(context);
  });

  // For trying scenarios from the browser's console.
  Object.assign(window, { mocks });
  await setupWorker(...mocks).start({ onUnhandledRequest: 'bypass' });
}
