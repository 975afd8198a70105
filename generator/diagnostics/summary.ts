import type { Diagnostic } from './diagnostic.js';

export interface RuleSummary {
  first: Diagnostic;
  count: number;
}

/** Errors are always shown. Too many warnings become one entry for each rule, the most frequent first. */
export function summarize(
  diagnostics: readonly Diagnostic[],
  maxWarnings: number,
): { shown: readonly Diagnostic[]; groups: RuleSummary[] } {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  if (warnings.length <= maxWarnings) return { shown: diagnostics, groups: [] };

  const groups = new Map<string, RuleSummary>();
  for (const warning of warnings) {
    const group = groups.get(warning.code) ?? { first: warning, count: 0 };
    group.count++;
    groups.set(warning.code, group);
  }
  return {
    shown: diagnostics.filter(({ severity }) => severity === 'error'),
    groups: [...groups.values()].sort((a, b) => b.count - a.count),
  };
}

/** `toLocaleString` would first load its locale data, which takes longer than printing all the findings. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** Such as "1 error, 3 warnings". Empty if there are none. */
export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return (['error', 'warning'] as const)
    .map((severity) => [diagnostics.filter((each) => each.severity === severity).length, severity] as const)
    .filter(([count]) => count > 0)
    .map(([count, noun]) => `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`)
    .join(', ');
}
