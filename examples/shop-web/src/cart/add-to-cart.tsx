import type { Product } from '@api/contract';
import { type ReactNode, useState } from 'react';
import { Icon } from '../ui/icon.js';
import { Alert } from '../ui/states.js';
import { Stepper } from '../ui/stepper.js';
import { announce } from '../ui/toast.js';
import { addToCart, MAX_LINES, MAX_QUANTITY } from './cart.js';

export function AddToCart({ product }: { product: Product }): ReactNode {
  const [quantity, setQuantity] = useState(1);
  const [isFull, setFull] = useState(false);

  function add(): void {
    const wasAdded = addToCart(product.id, quantity);
    setFull(!wasAdded);
    if (wasAdded) announce(`Added ${quantity} × ${product.name} to your cart`);
  }

  return (
    <>
      <div className="add-to-cart">
        <Stepper label="Quantity" value={quantity} max={Math.min(product.stock, MAX_QUANTITY)} onChange={setQuantity} />
        <button type="button" className="button" onClick={add}>
          <Icon name="bag" /> Add to cart
        </button>
      </div>
      {isFull && (
        <Alert>
          A cart holds up to {MAX_LINES} products, and {MAX_QUANTITY} of each.
        </Alert>
      )}
    </>
  );
}
