import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { buildModel } from '../model/build-model.js';
import type { Model, ModelOptions } from '../model/model.js';
import { type LoadedContract, type LoadOptions, loadContract } from './load-contract.js';

export interface ReadOptions extends LoadOptions, ModelOptions {
  /** `true` is the gate before generating; `'full'` adds the slow rules, as `tenon lint` does. Off by default. */
  lint?: boolean | 'full';
  /** Where to look for the project's own Spectral ruleset. */
  cwd?: string;
  onStage?(stage: 'load' | 'lint' | 'model'): void;
}

export interface ReadContract {
  loaded: LoadedContract;
  model: Model;
  /** The contract's files, and every ruleset file that was read or looked for. */
  inputs: string[];
  /** Whether anything came from the network. */
  remote: boolean;
  /** From all stages. With an error among them, the model is not fit to generate from. */
  diagnostics: Diagnostic[];
}

/** Throws a `LoadError` if the contract cannot be read at all. Findings are returned, errors too. */
export async function readContract(file: string, options: ReadOptions = {}): Promise<ReadContract> {
  const { lint = false, cwd = process.cwd(), int64, onStage } = options;
  onStage?.('load');
  const loaded = await loadContract(file, options);

  let findings: Diagnostic[] = [];
  if (lint) {
    onStage?.('lint');
    const { lintContract } = await import('../lint/lint-contract.js');
    findings = await lintContract(loaded, { cwd, quick: lint !== 'full' });
  }

  onStage?.('model');
  const model = buildModel(loaded.document, { int64 });
  const later = [...model.diagnostics, ...findings].filter(({ path }) => !path || !loaded.isBroken(path));
  return {
    loaded,
    model,
    inputs: loaded.files,
    remote: loaded.urls.length > 0,
    diagnostics: [...loaded.diagnostics, ...later],
  };
}
