import pg from 'pg';
import { reasonOf, StartError } from '../start-error.js';
import type { Connection, Driver } from './database.js';

function connectionOn(client: pg.Pool | pg.PoolClient): Connection {
  return { query: (text, parameters) => client.query(text, parameters), exec: (script) => client.query(script) };
}

export async function openPostgres(url: string): Promise<Driver> {
  // Counts and sequence numbers are 64 bits wide. PGlite gives them as numbers too.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    fallback_application_name: 'shop-api',
    connectionTimeoutMillis: 30_000,
  });

  // Unheard, a lost connection would end the process. The query on it fails, and the pool opens another.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));

  try {
    await pool.query('select 1');
  } catch (error) {
    await pool.end();
    throw new StartError(`Cannot reach the database in DATABASE_URL: ${reasonOf(error)}`);
  }

  return {
    ...connectionOn(pool),
    async transaction(work) {
      const client = await pool.connect();
      let isBroken = false;
      try {
        // Whatever the server's default: after waiting for a lock, a statement must see what its holder wrote.
        await client.query('begin isolation level read committed');
        const result = await work(connectionOn(client));
        await client.query('commit');
        return result;
      } catch (error) {
        await client.query('rollback').catch(() => {
          isBroken = true;
        });
        throw error;
      } finally {
        client.release(isBroken);
      }
    },
    close: () => pool.end(),
  };
}
