import type { DocumentPath } from '../../diagnostics/diagnostic.js';
import type { Reader } from '../reader.js';

/** Escapes of Java, PCRE, .NET or Ruby that JavaScript, without the Unicode flag, would take for plain letters. */
const FOREIGN_ESCAPE = /^\\[AaeEGhHKpPQRXzZ]$/;
/** Inline flags work from Node 23 only; output must not depend on the version that generates it. */
const FOREIGN_SYNTAX = /\(\?[imsx-]+:|\[:\^?[a-z]+:\]|&&\[|\\x\{/;
const ANCHORS: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': '$' };

function compiles(pattern: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(pattern, flags));
  } catch {
    return false;
  }
}

/** The pattern as JavaScript reads it, or nothing if it cannot be given its author's meaning. */
export function readPattern(written: string, at: DocumentPath, reader: Reader): string | undefined {
  const pattern = translate(written);
  if (pattern === written) return pattern;
  const reading = pattern === undefined ? 'is not checked' : `is read as \`${pattern}\``;
  reader.warn(
    'unsupported-pattern',
    at,
    `This is not a JavaScript (ECMA-262) pattern, so it ${reading}.`,
    'Rewrite it without slashes, inline flags or the syntax of another language.',
  );
  return pattern;
}

function translate(written: string): string | undefined {
  // As a pattern, `/^a$/` could match nothing.
  const [, inner, flags] = /^\/(\^.*|.*\$)\/([a-z]*)$/s.exec(written) ?? [];
  if (inner !== undefined) return /[isx]/.test(flags as string) ? undefined : translate(inner);

  if (FOREIGN_SYNTAX.test(written.replace(/\\[^x]/gs, '_'))) return undefined;
  if (compiles(written, 'u')) return written;

  const pattern = written.replace(/\\./gs, (sequence) => ANCHORS[sequence] ?? sequence);
  const escapes = pattern.match(/\\./gs) ?? [];
  if (!escapes.some((sequence) => FOREIGN_ESCAPE.test(sequence))) return compiles(pattern, '') ? pattern : undefined;

  // `\p{L}` needs the Unicode flag, under which needless escapes are errors.
  const strict = pattern.replace(/\\(.)/gs, (sequence, character: string) =>
    /[ !"#%&',:;<=>@_`~-]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : sequence,
  );
  return compiles(strict, 'u') ? strict : undefined;
}
