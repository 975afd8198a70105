import type { Database } from './database.js';
import { sql } from './sql.js';

/** Waits until no other transaction, in any process, holds this name, and holds it until `tx` ends. */
export function lock(tx: Database, name: string): Promise<void> {
  return tx.run(sql`select pg_advisory_xact_lock(hashtextextended(${`shop:${name}`}, 0))`);
}
