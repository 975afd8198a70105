import type { MouseEvent, ReactNode } from 'react';
import { useStore } from '../store.js';
import { Alert } from '../ui/states.js';
import { announce } from '../ui/toast.js';
import { cart, setQuantity } from './cart.js';

interface Props {
  productId: string | undefined;
  name: string;
  left: number;
}

/** Why an order was refused, with the way out. It goes away once the cart asks for no more than is left. */
export function Shortage({ productId, name, left }: Props): ReactNode {
  const quantity = useStore(cart).find((line) => line.productId === productId)?.quantity ?? 0;
  if (productId && quantity <= left) return null;

  function mend(id: string, event: MouseEvent<HTMLButtonElement>): void {
    // This button is about to go, and ordering again is the next step.
    event.currentTarget.form?.querySelector<HTMLElement>('[type=submit]')?.focus();
    setQuantity(id, left);
    announce('Your cart has been updated');
  }

  return (
    <Alert>
      <p>
        <strong>{left > 0 ? `Only ${left} of ${name} left.` : `${name} is sold out.`}</strong> Nothing has been ordered.
      </p>
      {productId && (
        <button type="button" className="link" onClick={(event) => mend(productId, event)}>
          {left > 0 ? `Reduce the quantity to ${left}` : 'Remove it from the cart'}
        </button>
      )}
    </Alert>
  );
}
