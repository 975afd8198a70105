import { type JsonScan, jsonOutline, membersAt, scanJson } from './json-scan.js';
import type { ParsedText } from './outline.js';
import { duplicateKey, type SourceText, type TextProblem } from './source-text.js';

/** Gives nothing if the text is not JSON. */
export function parseJson(source: SourceText): ParsedText | undefined {
  const scan = scanJson(source);
  let value: unknown;
  try {
    value = JSON.parse(source.text);
  } catch {
    return undefined;
  }
  const outline = jsonOutline(source.text, scan);
  // JSON.parse keeps the last of two equal keys in silence. Counting is far cheaper than comparing them.
  if (countKeys(value) !== scan.keys) throw source.refusal(...findDuplicates(source, scan, outline.root.node));
  return { format: 'json', value, outline };
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let keys = 0;
  if (Array.isArray(value)) for (const item of value) keys += countKeys(item);
  else for (const key in value) keys += 1 + countKeys((value as Record<string, unknown>)[key]);
  return keys;
}

function findDuplicates(source: SourceText, scan: JsonScan, start: number): TextProblem[] {
  const firstOffsets = new Map<string, number>();
  return membersAt(source.text, scan, start).flatMap(([key, { offset, node }]) => {
    const first = firstOffsets.get(key);
    if (first === undefined) firstOffsets.set(key, offset);
    return [
      ...(first === undefined ? [] : [duplicateKey(source, key, offset, first)]),
      ...findDuplicates(source, scan, node),
    ];
  });
}
