import type { Sql } from './sql.js';

type Row = Record<string, unknown>;

/** What PostgreSQL and PGlite each provide. */
export interface Connection {
  query(text: string, parameters: unknown[]): Promise<{ rows: Row[] }>;
  /** Runs several statements, which take no parameters. */
  exec(script: string): Promise<unknown>;
}

export interface Driver extends Connection {
  transaction<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** Rows come back as the contract spells them: camel-case keys, and times as text. */
export interface Database {
  all<Item>(statement: Sql): Promise<Item[]>;
  first<Item>(statement: Sql): Promise<Item | undefined>;
  /** For a statement that always gives a row. */
  one<Item>(statement: Sql): Promise<Item>;
  run(statement: Sql): Promise<void>;
  exec(script: string): Promise<unknown>;
  /** Commits unless `work` throws. Within a transaction, `work` becomes part of it. */
  transaction<Result>(work: (db: Database) => Promise<Result>): Promise<Result>;
}

function toItem(row: Row): Row {
  return Object.fromEntries(
    Object.entries(row).map(([column, value]) => [
      column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
      value instanceof Date ? value.toISOString() : value,
    ]),
  );
}

export function databaseOn(connection: Connection | Driver): Database {
  const db: Database = {
    async all<Item>(statement: Sql) {
      const parameters: unknown[] = [];
      const { rows } = await connection.query(statement.print(parameters), parameters);
      return rows.map(toItem) as Item[];
    },
    first: async <Item>(statement: Sql) => (await db.all<Item>(statement))[0],
    async one<Item>(statement: Sql) {
      const item = await db.first<Item>(statement);
      if (!item) throw new Error(`No row from: ${statement.print([])}`);
      return item;
    },
    run: async (statement) => void (await db.all(statement)),
    exec: (script) => connection.exec(script),
    transaction: (work) =>
      'transaction' in connection ? connection.transaction((inner) => work(databaseOn(inner))) : work(db),
  };
  return db;
}
