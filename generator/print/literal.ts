import { indent, LINE_WIDTH } from './layout.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
// Beyond quotes and controls: what could end an inline script, and what reorders or hides text in an editor.
const NEEDS_ESCAPE = /['\\\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]|<(?=\/script|!--)/giu;
const SHORT_ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Source code that {@link literal} prints as it is. Never wrap contract text in it. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export const isIdentifier = (name: string): boolean => IDENTIFIER.test(name);

/** The one way for contract text to become a string in code. */
export function stringLiteral(text: string): string {
  const escaped = text.replace(
    NEEDS_ESCAPE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

/** A key in a type or interface. */
export function typeKey(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

/** A key in an object literal, where only a computed `__proto__` is an ordinary property. */
export function valueKey(name: string): string {
  return name === '__proto__' ? "['__proto__']" : typeKey(name);
}

/** Plain data as an expression, on one line where that fits. Properties that are `undefined` are left out. */
export function literal(value: unknown, width: number = LINE_WIDTH): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Code) return value.source;

  const members: string[] = [];
  if (Array.isArray(value)) {
    for (const item of value) members.push(literal(item, width - 2));
    return enclose('[', members, ']', '', width);
  }
  for (const [name, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const key = valueKey(name);
    members.push(`${key}: ${literal(member, Math.max(width - key.length - 2, 80))}`);
  }
  return enclose('{', members, '}', ' ', width);
}

function enclose(open: string, members: string[], close: string, padding: string, width: number): string {
  if (members.length === 0) return open + close;
  let length = 2;
  for (const member of members) length += member.length + 2;
  if (length <= width && !members.some((member) => member.includes('\n'))) {
    return open + padding + members.join(', ') + padding + close;
  }
  return `${open}\n${indent(members.join(',\n'))},\n${close}`;
}
