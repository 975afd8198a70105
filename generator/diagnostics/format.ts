import type { Diagnostic, DocumentPath, SourceLocation } from './diagnostic.js';
import { formatGitHub, formatJson, formatSarif } from './machine-formats.js';
import { summarize } from './summary.js';
import { formatText } from './text-format.js';

export type DiagnosticFormat = 'text' | 'json' | 'sarif' | 'github';
export const DIAGNOSTIC_FORMATS: readonly DiagnosticFormat[] = ['text', 'json', 'sarif', 'github'];

export interface FormatOptions {
  format?: DiagnosticFormat;
  /** Finds the place of a diagnostic that has only a `path`. */
  locate?(path: DocumentPath): SourceLocation;
  /** File names are shown relative to it. */
  cwd?: string;
  /** Off by default. */
  color?: boolean;
  /** In text, more warnings than this are summarised by rule. */
  maxWarnings?: number;
}

const DEFAULT_MAX_WARNINGS = 20;

/** The text to print, without a final line break. As text or for GitHub, no diagnostics give an empty string. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: FormatOptions = {}): string {
  const { format = 'text', locate, cwd = process.cwd(), color = false, maxWarnings = DEFAULT_MAX_WARNINGS } = options;
  const located = (list: readonly Diagnostic[]): Diagnostic[] =>
    list.map((each) => (each.location || !each.path ? each : { ...each, location: locate?.(each.path) }));

  if (format === 'text') {
    const { shown, groups } = summarize(diagnostics, maxWarnings);
    const summaries = groups.map(({ first, count }) => ({ first: located([first])[0] as Diagnostic, count }));
    return formatText(located(shown).sort(byPlace), summaries, { cwd, color });
  }
  return { json: formatJson, sarif: formatSarif, github: formatGitHub }[format](
    located(diagnostics).sort(byPlace),
    cwd,
  );
}

function byPlace({ location: a }: Diagnostic, { location: b }: Diagnostic): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
