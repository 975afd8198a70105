import { setTimeout as sleep } from 'node:timers/promises';
import type { OrderEvent } from '@api/contract';
import { callerOf, ownerLimit } from '../accounts/caller.js';
import { requireAccount } from '../accounts/users.js';
import type { Database } from '../database/database.js';
import { eventsBetween, latestEventId } from './events.js';

const POLL_MS = 200;
const BATCH_SIZE = 500;

/** Follows the table of events, so a watcher sees what any process wrote. Idle watchers share one query. */
export class OrderFeed {
  readonly #db: Database;
  #poll: { at: number; latest: Promise<number> } | undefined;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The starting point is fixed before this resolves, so nothing that happens afterwards is missed. */
  async watch(
    userId: string,
    lastEventId: string | undefined,
    signal: AbortSignal,
  ): Promise<AsyncIterable<OrderEvent>> {
    const latest = await latestEventId(this.#db);
    return this.#follow(userId, Math.min(Number(lastEventId ?? latest), latest), latest, signal);
  }

  async *#follow(userId: string, position: number, latest: number, signal: AbortSignal): AsyncGenerator<OrderEvent> {
    while (!signal.aborted) {
      if (position >= latest) {
        await sleep(POLL_MS);
        if (!signal.aborted) latest = await this.#recentLatestId();
        continue;
      }
      // A stream outlives its token, so it goes by the role that the user has now.
      const caller = callerOf(await requireAccount(this.#db, { id: userId }));
      const upTo = Math.min(position + BATCH_SIZE, latest);
      yield* await eventsBetween(this.#db, position, upTo, ownerLimit(caller, 'orders:read'));
      position = upTo;
    }
  }

  #recentLatestId(): Promise<number> {
    const now = performance.now();
    if (!this.#poll || now - this.#poll.at >= POLL_MS) this.#poll = { at: now, latest: latestEventId(this.#db) };
    return this.#poll.latest;
  }
}
