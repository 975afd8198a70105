import { relative, resolve } from 'node:path';
import { type Diagnostic, DiagnosticError, type SourceLocation } from '../../diagnostics/diagnostic.js';
import { type LoadedContract, loadContract } from '../load-contract.js';

export type Files = Record<string, string | Uint8Array>;

export const FOLDER: string = resolve('/my contracts');
export const HEAD = 'openapi: 3.1.0\ninfo: { title: Test, version: "1" }\n';

/** Loads the first of the files, from memory. */
export function loadFiles(files: Files): Promise<LoadedContract> {
  const contents = new Map(Object.entries(files).map(([name, content]) => [resolve(FOLDER, name), content]));
  return loadContract([...contents.keys()][0] as string, {
    readFile: (file) => contents.get(file) ?? Promise.reject(Object.assign(new Error(file), { code: 'ENOENT' })),
  });
}

export const placeOf = (location: SourceLocation | undefined): string =>
  location ? `${relative(FOLDER, location.file).replaceAll('\\', '/')}:${location.line}:${location.column}` : 'nowhere';

export const brief = (diagnostics: Diagnostic[]): string[] =>
  diagnostics.map(({ code, location }) => `${code} ${placeOf(location)}`);

/** The diagnostics of a load that has to be refused. */
export async function refusalOf(files: Files): Promise<Diagnostic[]> {
  const outcome: unknown = await loadFiles(files).catch((error) => error);
  if (outcome instanceof DiagnosticError) return outcome.diagnostics;
  throw outcome instanceof Error ? outcome : new Error('The contract was not refused');
}
