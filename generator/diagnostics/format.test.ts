import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import type { Diagnostic, SourceLocation } from './diagnostic.js';
import { DIAGNOSTIC_FORMATS, formatDiagnostics } from './format.js';

const cwd = resolve('/project');
const at = (lineText: string, column: number): SourceLocation => ({
  file: resolve(cwd, 'spec/a, b.yaml'),
  line: 12,
  column,
  lineText,
});
const error: Diagnostic = {
  severity: 'error',
  code: 'some-rule',
  message: '100% wrong.',
  fix: 'Mend it.',
  location: at('  名字: text', 7),
};

test('text has the place, an excerpt with a caret, and the fix', () => {
  expect(formatDiagnostics([error], { cwd }).split('\n')).toEqual([
    'spec/a, b.yaml:12:7 error some-rule: 100% wrong.',
    '  12 |   名字: text',
    '     |         ^',
    '  fix: Mend it.',
  ]);
  expect(formatDiagnostics([error], { cwd, color: true })).toContain('\x1b[1;31merror');
  expect(formatDiagnostics([])).toBe('');
});

test('a minified line is cut around the place', () => {
  const location = at(`${'a'.repeat(50_000)}HERE${'b'.repeat(50_000)}`, 50_001);
  const [, excerpt = '', caret = ''] = formatDiagnostics([{ ...error, location }], { cwd }).split('\n');
  expect(excerpt.length).toBeLessThan(125);
  expect(caret.indexOf('^')).toBe(excerpt.indexOf('HERE'));
});

test.each(DIAGNOSTIC_FORMATS)('no control character of the contract is printed as %s', (format) => {
  const text = 'a\x1b[2J\x07\r\x9b\u202e\n::error::b';
  const output = formatDiagnostics([{ ...error, message: text, fix: text, location: { ...at(text, 3), file: text } }], {
    format,
  });
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(output).not.toMatch(/^::error::b/m);
});

test('many warnings are summarised by rule, and only those shown are located', () => {
  const warnings = Array.from(
    { length: 301 },
    (_, index): Diagnostic => ({ severity: 'warning', code: index ? 'often' : 'rare', message: 'Odd.', path: [index] }),
  );
  const locate = vi.fn(() => at('a', 1));
  const text = formatDiagnostics([error, ...warnings], { cwd, locate });
  expect(text).toMatch(/often: 300 times, first at spec\/a, b.yaml:12:1.*rare: once at.*error some-rule/s);
  expect(locate).toHaveBeenCalledTimes(2);
  expect(JSON.parse(formatDiagnostics(warnings, { format: 'json', locate }))).toHaveLength(301);
});

test('JSON, SARIF and GitHub carry the same facts', () => {
  expect(JSON.parse(formatDiagnostics([error], { cwd, format: 'json' }))).toEqual([
    {
      severity: 'error',
      code: 'some-rule',
      message: '100% wrong.',
      fix: 'Mend it.',
      file: 'spec/a, b.yaml',
      line: 12,
      column: 7,
    },
  ]);
  const physicalLocation = {
    artifactLocation: { uri: 'spec/a%2C%20b.yaml' },
    region: { startLine: 12, startColumn: 7 },
  };
  expect(JSON.parse(formatDiagnostics([error], { cwd, format: 'sarif' }))).toMatchObject({
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { rules: [{ id: 'some-rule' }] } },
        results: [
          {
            ruleId: 'some-rule',
            level: 'error',
            message: { text: '100% wrong. Mend it.' },
            locations: [{ physicalLocation }],
          },
        ],
      },
    ],
  });
  expect(formatDiagnostics([error], { cwd, format: 'github' })).toBe(
    '::error file=spec/a%2C b.yaml,line=12,col=7,title=some-rule::100%25 wrong. Mend it.',
  );
});
