import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reasonOf, StartError } from '../start-error.js';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/**
 * Keeps a second process out of a folder, and returns a function that lets go of it.
 * Each process signs in before it looks for others, so of two that start together at most one stays.
 */
export function claimFolder(folder: string): () => void {
  const own = join(folder, `${process.pid}.pid`);
  const release = (): void => rmSync(own, { force: true });
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(own, '');
  } catch (error) {
    throw new StartError(`Cannot write to DATA_DIR: ${reasonOf(error)}`);
  }

  for (const name of readdirSync(folder)) {
    const pid = Number(/^(\d+)\.pid$/.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    if (isRunning(pid)) {
      release();
      throw new StartError(
        `Process ${pid} is using ${folder}. Stop it, set another DATA_DIR, or share a database through DATABASE_URL. ` +
          `If that process is no shop, delete ${name} there.`,
      );
    }
    rmSync(join(folder, name), { force: true });
  }
  return release;
}
