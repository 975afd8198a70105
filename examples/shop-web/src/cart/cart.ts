import type { OrderLineInput } from '@api/contract';
import { createSavedStore, type Store } from '../store.js';

/** The contract's bounds on an order. */
export const MAX_LINES = 20;
export const MAX_QUANTITY = 100;

/** Exactly the lines of the order to come. Names and prices are fetched, so they are never out of date. */
export const cart: Store<OrderLineInput[]> = createSavedStore<OrderLineInput[]>('localStorage', 'cart', []);

/** False if the cart has no room for them. */
export function addToCart(productId: string, quantity: number): boolean {
  const lines = cart.get();
  const held = lines.find((line) => line.productId === productId);
  if (held ? held.quantity + quantity > MAX_QUANTITY : lines.length >= MAX_LINES) return false;
  if (held) setQuantity(productId, held.quantity + quantity);
  else cart.set([...lines, { productId, quantity }]);
  return true;
}

/** A quantity of 0 removes the line. */
export function setQuantity(productId: string, quantity: number): void {
  const lines = cart.get().map((line) => (line.productId === productId ? { productId, quantity } : line));
  cart.set(lines.filter((line) => line.quantity > 0));
}
