import type { Session } from '@api/contract';
import { createSavedStore, type Store } from '../store.js';

/** Kept for each tab: a refresh token works once, so tabs that shared one would log each other out. */
export const session: Store<Session | null> = createSavedStore<Session | null>('sessionStorage', 'session', null);
