import spectral, { type Ruleset } from '@stoplight/spectral-core';
import { Resolver } from '@stoplight/spectral-ref-resolver';
import { type Diagnostic, DiagnosticError } from '../diagnostics/diagnostic.js';
import type { LoadedContract } from '../load/load-contract.js';
import { buildModel } from '../model/build-model.js';
import type { Model } from '../model/model.js';
import { FIX_SEPARATOR, subjects } from './definition.js';
import { findRuleset, type ProjectRuleset } from './find-ruleset.js';
import { isPassedOn } from './rules/flaws.js';

export interface LintOptions {
  /** Where to look for the project's own ruleset. */
  cwd?: string;
  /** The ruleset, if it has been found already. */
  ruleset?: ProjectRuleset;
  /** The contract's model, if it has been built already. */
  model?: Model;
  /** Leave out the slow rules. */
  quick?: boolean;
}

type Parsed = Parameters<spectral.Spectral['run']>[0];

/** What the rules and the model find. A ruleset can change or silence the model's warnings, but not its errors. */
export async function lintContract(loaded: LoadedContract, options: LintOptions = {}): Promise<Diagnostic[]> {
  const { document, files, urls } = loaded;
  const { model = buildModel(document), quick = false } = options;
  const { ruleset } = options.ruleset ?? (await findRuleset(options.cwd ?? process.cwd()));

  const flaws = [...loaded.diagnostics, ...model.diagnostics];
  subjects.set(document, Promise.resolve({ model, flaws: flaws.filter(isPassedOn), quick }));
  const source = files[0] ?? urls[0] ?? null;
  const runner = new spectral.Spectral({ resolver: resolverFor(ruleset.fromSource(source)) });
  runner.setRuleset(ruleset);

  // Spectral sorts by position, slowly when positions are equal. Real ones are found later, for what is shown.
  let line = 0;
  const getLocationForJsonPath = () => ({
    range: { start: { line: line++, character: 0 }, end: { line, character: 0 } },
  });
  const parsed = { parsed: { data: document, diagnostics: [] }, source, getLocationForJsonPath } as unknown as Parsed;
  const results = await runner.run(parsed, { ignoreUnknownFormat: true }).catch((error: Error) => {
    if (ruleset.source === null) throw error;
    const message = `A rule of ${ruleset.source} failed. ${error.message}`;
    throw new DiagnosticError(
      [{ severity: 'error', code: 'rule-failed', message, fix: 'Mend that function, or turn its rule off.' }],
      2,
    );
  });

  const findings = results
    // Loading has checked the references; what Spectral's resolver trips on is data.
    .filter(({ code }) => code !== 'invalid-ref')
    .map(({ code, message: text, path, severity }): Diagnostic => {
      const split = text.lastIndexOf(FIX_SEPARATOR);
      const message = split < 0 ? text : text.slice(0, split);
      const description = ruleset.rules[code]?.description ?? undefined;
      const fix = split < 0 ? description : text.slice(split + FIX_SEPARATOR.length);
      return {
        severity: severity === 0 ? 'error' : 'warning',
        code: String(code),
        message,
        fix: fix === message ? undefined : fix,
        path,
      };
    });
  return [...flaws.filter((flaw) => !isPassedOn(flaw)), ...findings];
}

/** Tenon's rules need no dereferenced copy, which is most of Spectral's cost. A project's rules may. */
function resolverFor({ rules }: Ruleset): Resolver {
  // Given no way to read files or URLs, it follows local pointers only.
  if (Object.values(rules).some((rule) => rule.enabled && rule.resolved)) return new Resolver();
  const resolve = async (result: unknown) => ({ result, errors: [], graph: null });
  return { uriCache: {}, resolve } as unknown as Resolver;
}
