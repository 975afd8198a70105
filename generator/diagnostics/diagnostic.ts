/** Keys that lead from the root of the bundled document to a node. */
export type DocumentPath = readonly (string | number)[];

/** Line and column count from 1. */
export interface SourceLocation {
  /** Absolute. */
  file: string;
  line: number;
  column: number;
  /** The text of that line, for the excerpt. */
  lineText: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Kebab case and stable, such as `unresolved-ref`. */
  code: string;
  message: string;
  /** What to do about it. */
  fix?: string;
  /** Turned into a `location` only when the diagnostic is shown. */
  path?: DocumentPath;
  location?: SourceLocation;
}

/** A user's mistake: shown as diagnostics, never with a stack trace. */
export class DiagnosticError extends Error {
  readonly diagnostics: Diagnostic[];
  /** 1 for findings or drift, 2 for wrong usage or unreadable input. */
  readonly exitCode: 1 | 2;

  constructor(diagnostics: Diagnostic[], exitCode: 1 | 2) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join('\n'));
    this.name = 'DiagnosticError';
    this.diagnostics = diagnostics;
    this.exitCode = exitCode;
  }
}
