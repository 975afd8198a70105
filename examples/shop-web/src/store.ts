import { useSyncExternalStore } from 'react';
import { baseUrl } from './api/base-url.js';

export interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<Value>(initial: Value): Store<Value> {
  const listeners = new Set<() => void>();
  let current = initial;
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** Outlives a reload. Each API has its own key, since the ids and tokens of one mean nothing to another. */
export function createSavedStore<Value>(
  area: 'localStorage' | 'sessionStorage',
  name: string,
  initial: Value,
): Store<Value> {
  const key = `${name} ${baseUrl}`;
  const store = createStore<Value>(attempt(() => JSON.parse(window[area].getItem(key) ?? 'null')) ?? initial);
  store.subscribe(() => attempt(() => window[area].setItem(key, JSON.stringify(store.get()))));
  // A change made in another tab.
  addEventListener('storage', (event) => {
    if (event.key === key) store.set(attempt(() => JSON.parse(event.newValue ?? 'null')) ?? initial);
  });
  return store;
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}

/** Storage may be blocked, full or garbled, and the shop works without it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
