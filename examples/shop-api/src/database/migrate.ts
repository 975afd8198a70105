import { StartError } from '../start-error.js';
import type { Database } from './database.js';
import { lock } from './lock.js';
import { MIGRATIONS } from './migrations.js';
import { sql } from './sql.js';

/** Brings the tables up to date, wholly or not at all. Processes that start together take turns. */
export function migrate(db: Database, migrations: readonly string[] = MIGRATIONS): Promise<void> {
  return db.transaction(async (tx) => {
    await lock(tx, 'migrations');
    await tx.run(sql`
      create table if not exists migrations (
        version integer primary key,
        applied_at timestamptz not null default now()
      )`);

    const { version } = await tx.one<{ version: number }>(sql`
      select coalesce(max(version), 0) as version from migrations`);
    if (version > migrations.length) {
      throw new StartError(
        `The database is at version ${version}, from a newer release; this one knows up to ${migrations.length}. ` +
          'Nothing was changed. Run the newer release.',
      );
    }

    for (const [index, script] of migrations.slice(version).entries()) {
      await tx.exec(script);
      await tx.run(sql`insert into migrations (version) values (${version + index + 1})`);
    }
  });
}
