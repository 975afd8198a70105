import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { LoadedContract } from '../load/load-contract.js';
import { buildModel } from '../model/build-model.js';
import type { Model } from '../model/model.js';
import { findRuleset, type ProjectRuleset } from './find-ruleset.js';
import type { Subject } from './rule.js';
import { isPassedOn } from './rules/flaws.js';
import { RULES } from './rules/index.js';

export interface LintOptions {
  /** Where to look for the project's own ruleset. */
  cwd?: string;
  /** What was found there, if it has been looked for already. */
  project?: ProjectRuleset;
  /** The contract's model, if it has been built already. */
  model?: Model;
  /** Leave out the slow rules. */
  quick?: boolean;
}

/** All findings, those of loading and of the model too. A ruleset can silence their warnings, but not their errors. */
export async function lintContract(loaded: LoadedContract, options: LintOptions = {}): Promise<Diagnostic[]> {
  const { model = buildModel(loaded.document), quick = false } = options;
  const { ruleset } = options.project ?? (await findRuleset(options.cwd ?? process.cwd()));
  const flaws = [...loaded.diagnostics, ...model.diagnostics];
  const subject = { model, flaws: flaws.filter(isPassedOn), quick };

  const findings =
    quick && !ruleset
      ? await runUnconfigured(subject)
      : await (await import('./run-spectral.js')).runSpectral(
          subject,
          (loaded.files[0] ?? loaded.urls[0]) as string,
          ruleset,
        );
  return [...flaws.filter((flaw) => !isPassedOn(flaw)), ...findings];
}

/** With nothing to configure, Spectral would only call each rule in turn, and starting it takes longer than they do. */
async function runUnconfigured(subject: Subject): Promise<Diagnostic[]> {
  const findings = new Map<string, Diagnostic>();
  for (const [code, rule] of Object.entries(RULES)) {
    if (rule.slow) continue;
    await rule.check(subject, (path, message, fix) => {
      findings.set(`${code} ${path.join('/')} ${message}`, {
        severity: rule.severity ?? 'warning',
        code,
        message,
        fix,
        path,
      });
    });
  }
  return [...findings.values()];
}
