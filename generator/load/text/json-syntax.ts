import { closingQuote } from './json-scan.js';
import type { TextProblem } from './source-text.js';

const TOKEN = /[ \t\n]*(true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|[^ \t\n]|$)/y;

const EXPECTED = { value: 'a value', key: 'a key in double quotes', colon: '":"', next: '"," or a closing bracket' };

/** Finds what `JSON.parse` stumbled on: its own message often has no position, and differs between Node versions. */
export function findJsonSyntaxError(text: string): TextProblem {
  const closers: string[] = [];
  let expected: keyof typeof EXPECTED = 'value';
  let previous = { token: '', offset: 0 };

  for (let at = 0; ; ) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1] ?? '';
    at = TOKEN.lastIndex;
    const offset = at - token.length;
    const closes = token === closers.at(-1);

    if (token === '"' && (expected === 'value' || expected === 'key')) {
      at = closingQuote(text, offset) + 1;
      if (!isJsonString(text.slice(offset, at))) {
        const fix =
          'Close the string on this line, and write a backslash as \\\\, a tab as \\t and a line break as \\n.';
        return problem(offset, 'this string is not closed, or holds a character that must be escaped', fix);
      }
      expected = expected === 'key' ? 'colon' : 'next';
    } else if (closes && previous.token === ',') {
      return problem(previous.offset, 'a comma follows the last entry', 'Remove the trailing comma.');
    } else if (closes && (expected === 'next' || previous.token === '{' || previous.token === '[')) {
      closers.pop();
      expected = 'next';
    } else if (expected === 'value' && (token === '{' || token === '[')) {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'key' : 'value';
    } else if (expected === 'value' && /^(\d|..)/.test(token)) expected = 'next';
    else if (expected === 'colon' && token === ':') expected = 'value';
    else if (expected === 'next' && token === ',' && closers.length > 0) {
      expected = closers.at(-1) === '}' ? 'key' : 'value';
    } else if (token === '/') {
      return problem(offset, 'comments are not allowed', 'Remove the comment, or write the contract as YAML.');
    } else if (token === '') {
      return problem(text.trimEnd().length, 'the file ends too early', 'Check that it was saved or downloaded whole.');
    } else {
      const wanted = expected === 'next' && closers.length === 0 ? 'the end of the file' : EXPECTED[expected];
      return problem(offset, `expected ${wanted}`, 'Check the commas, quotes and brackets here and just before.');
    }
    previous = { token, offset };
  }
}

function problem(offset: number, reason: string, fix: string): TextProblem {
  return { offset, code: 'invalid-json', message: `Invalid JSON: ${reason}.`, fix };
}

function isJsonString(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'string';
  } catch {
    return false;
  }
}
