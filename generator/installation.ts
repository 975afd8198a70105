import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const parent = fileURLToPath(new URL('..', import.meta.url));

/** The root of the `tenon` package, whether this code runs from its sources or from `dist`. */
export const TENON_ROOT: string = existsSync(join(parent, 'package.json')) ? join(parent, '.') : join(parent, '..');

const manifest = JSON.parse(readFileSync(join(TENON_ROOT, 'package.json'), 'utf8'));

export const TENON_VERSION: string = manifest.version;

/** Generated packages ask for the same versions that Tenon is tested with. */
export function testedVersion(dependency: string): string {
  const range = manifest.dependencies[dependency] ?? manifest.devDependencies[dependency];
  if (range === undefined) throw new Error(`A template imports ${dependency}, which Tenon's package.json lacks.`);
  return range;
}
