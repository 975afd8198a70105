import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { docComment } from './comment.js';
import { literal } from './literal.js';

const PIECES = [
  "'",
  '"',
  '`',
  '$',
  '{',
  '\\',
  '*',
  '/',
  '</script>',
  '<!--',
  '\n',
  '\r',
  '\u2028',
  '\u202e',
  '\0',
  '\ud800',
  '__proto__',
  '@',
  ' ',
];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...PIECES) }), fc.string({ unit: 'binary' }));

test('any data evaluates to itself', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.constant(null),
      fc.array(tie('value')),
      fc.array(fc.tuple(text, tie('value'))).map(Object.fromEntries),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => {
      const source = literal(data);
      expect(JSON.stringify(runInThisContext(`(${source})`))).toBe(JSON.stringify(data));
      expect(source).not.toMatch(/<\/script|<!--|\u202e/);
      expect(source.isWellFormed()).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('no text ends its comment', () => {
  fc.assert(
    fc.property(text, text, (description, fallback) => {
      expect(runInThisContext(`${docComment({ description, tags: { default: fallback } })}42`)).toBe(42);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('text cannot pass for a tag or a directive', () => {
  expect(docComment({ description: '@deprecated or @ts-ignore, says a@example.com #__PURE__' })).toBe(
    '/** \\@deprecated or \\@ts-ignore, says a@example.com \\#__PURE__ */\n',
  );
  expect(docComment({ summary: 'Old', deprecated: true })).toBe('/**\n * Old\n * @deprecated\n */\n');
});
