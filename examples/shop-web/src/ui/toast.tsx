import { type ReactNode, useEffect } from 'react';
import { createStore, useStore } from '../store.js';
import { Icon } from './icon.js';

const VISIBLE_MS = 4000;
const latest = createStore<{ text: string } | null>(null);

/** Shows a short confirmation, which screen readers speak too. */
export function announce(text: string): void {
  latest.set({ text });
}

export function Toast(): ReactNode {
  const message = useStore(latest);
  useEffect(() => {
    if (!message) return;
    const timer = setTimeout(() => latest.set(null), VISIBLE_MS);
    return () => clearTimeout(timer);
  }, [message]);

  return (
    <div className="toast" role="status">
      {message && (
        <p>
          <Icon name="check" /> {message.text}
        </p>
      )}
    </div>
  );
}
