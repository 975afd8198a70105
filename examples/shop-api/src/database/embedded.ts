import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite, type Transaction } from '@electric-sql/pglite';
import { StartError } from '../start-error.js';
import { claimFolder } from './claim-folder.js';
import type { Connection, Driver } from './database.js';

/** PostgreSQL reads only the files of its own major version. A PGlite with another must convert these first. */
export const EMBEDDED_VERSION = 19;

function connectionOn(client: PGlite | Transaction): Connection {
  return { query: (text, parameters) => client.query(text, parameters), exec: (script) => client.exec(script) };
}

async function openFiles(folder: string): Promise<PGlite> {
  const files = join(folder, 'pgdata');
  if (!existsSync(files)) {
    // Made aside, so that an interrupted first start leaves no half of a database.
    const draft = `${files}.new`;
    rmSync(draft, { recursive: true, force: true });
    await (await PGlite.create(draft)).close();
    renameSync(draft, files);
  }

  const versionFile = join(files, 'PG_VERSION');
  if (!existsSync(versionFile)) throw new StartError(`${files} is not a database. Set another DATA_DIR.`);
  const version = Number(readFileSync(versionFile, 'utf8'));
  if (version !== EMBEDDED_VERSION) {
    throw new StartError(
      `${files} holds files of PostgreSQL ${version}, and this release embeds ${EMBEDDED_VERSION}. ` +
        'Run the release that wrote them, or set another DATA_DIR.',
    );
  }
  return PGlite.create(files);
}

/** PostgreSQL inside this process. Without a folder, the data lasts only as long as the process. */
export async function openEmbedded(folder?: string): Promise<Driver> {
  const release = folder === undefined ? undefined : claimFolder(folder);
  try {
    const pglite = await (folder === undefined ? PGlite.create() : openFiles(folder));
    return {
      ...connectionOn(pglite),
      transaction: (work) => pglite.transaction((tx) => work(connectionOn(tx))),
      close: () => pglite.close().finally(release),
    };
  } catch (error) {
    release?.();
    throw error;
  }
}
