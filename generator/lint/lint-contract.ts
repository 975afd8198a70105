import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { LoadedContract } from '../load/load-contract.js';

export interface LintOptions {
  cwd?: string;
  quick?: boolean;
}

export async function lintContract(_loaded: LoadedContract, _options: LintOptions = {}): Promise<Diagnostic[]> {
  return [];
}
