import type { OrderLineInput, Product } from '@api/contract';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatPrice } from '../format.js';
import { Picture, StockBadge } from '../product/product-parts.js';
import { Stepper } from '../ui/stepper.js';
import { announce } from '../ui/toast.js';
import { MAX_QUANTITY, setQuantity } from './cart.js';

export function CartLine({ line, product }: { line: OrderLineInput; product: Product | undefined }): ReactNode {
  const { productId, quantity } = line;
  const name = product?.name ?? 'A product that is no longer sold';

  function removeLine(): void {
    // The button that has the focus is about to go.
    document.querySelector('main')?.focus({ preventScroll: true });
    setQuantity(productId, 0);
    announce('Removed from your cart');
  }

  const remove = (
    <button type="button" className="link" aria-label={`Remove ${name}`} onClick={removeLine}>
      Remove
    </button>
  );

  if (!product) {
    return (
      <li className="muted">
        {name}. {remove}
      </li>
    );
  }
  return (
    <li className="cart-line">
      <Picture product={product} />
      <div className="about">
        <Link href={`/products/${productId}`}>{name}</Link>
        <p className="muted">{formatPrice(product.priceCents)} each</p>
        <StockBadge product={product} />
      </div>
      <p className="price">{formatPrice(product.priceCents * quantity)}</p>
      <div className="actions">
        {/* The stock known here may be old, so the server has the last word on it. */}
        <Stepper
          label={`Quantity of ${name}`}
          value={quantity}
          max={MAX_QUANTITY}
          onChange={(value) => setQuantity(productId, value)}
        />
        {remove}
      </div>
    </li>
  );
}
