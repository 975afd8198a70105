import { transform } from 'oxc-transform';
import type { PrintedFile } from '../../templates/target.js';

export const isSource = (path: string): boolean => path.startsWith('src/') && path.endsWith('.ts');

/** Where a source's compiled forms lie, without their extension. */
export const compiledPath = (path: string): string => `dist/${path.slice('src/'.length, -'.ts'.length)}`;

/** The last result for each file, so that `--watch` compiles only what changed. */
const latest = new Map<string, { text: string; compiled: PrintedFile[] }>();

/** JavaScript and declarations for one source, made off the main thread. */
export async function compile(packageName: string, { path, text }: PrintedFile): Promise<PrintedFile[]> {
  const key = `${packageName}/${path}`;
  const known = latest.get(key);
  if (known?.text === text) return known.compiled;

  const { code, declaration, errors } = await transform(path, text, {
    typescript: { onlyRemoveTypeImports: true, declaration: {} },
  });
  const [error] = errors;
  if (error) throw new Error(`Tenon printed invalid code in ${key}: ${error.codeframe ?? error.message}`);

  const compiled = [
    { path: `${compiledPath(path)}.js`, text: code },
    { path: `${compiledPath(path)}.d.ts`, text: declaration ?? '' },
  ];
  latest.set(key, { text, compiled });
  return compiled;
}
