import { camelCase, NameScope, pascalCase } from '../../generator/model/names.js';
import { SCALARS } from './graph.js';

const isLegal = (name: string): boolean => /^(?!__)[A-Z_a-z]\w*$/.test(name);

/** Letters lose their accents. Those of other scripts become their code points, so that names stay distinct. */
function toAscii(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?!\w)[\p{L}\p{N}]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`);
}

const withLegalStart = (name: string): string => name.replace(/^_+/, '_').replace(/^(?=\d)/, '_');
const withoutCapitalWords = (text: string): string => text.replace(/\b[A-Z]+\b/g, (word) => word.toLowerCase());
const SIGNS: Record<string, string> = {
  '+': 'plus',
  '-': 'minus',
  '<': 'lt',
  '>': 'gt',
  '=': 'eq',
  '!': 'not',
  '*': 'star',
  '#': 'hash',
  '%': 'percent',
};

/** Signs that tell values apart, as in `-price`, `A+`, `<=` and `>100`, become words rather than numbered names. */
const spellSign = (text: string): string =>
  text
    .replace(
      /^[-+](?=\w)|^[<>]=?(?=\w)|(?:!=|[-+<>=*#%]){1,3}$/g,
      (signs) => ` ${[...signs].map((sign) => SIGNS[sign]).join(' ')} `,
    )
    .trim();

export function fieldNameFor(text: string): string {
  return isLegal(text) ? text : withLegalStart(camelCase(withoutCapitalWords(toAscii(spellSign(text))))) || 'unnamed';
}

export function enumValueFor(text: string): string {
  const name = isLegal(text) ? text : withLegalStart(toAscii(spellSign(text)).replace(/\W+/g, '_')) || 'empty';
  return /^(true|false|null)$/.test(name) ? `${name}_` : name;
}

/** A piece of a type's name. */
export const typeWordFor = (text: string): string => pascalCase(toAscii(text)).replace(/^_/, '');

/** Distinct names in the order of `originals`. One that is legal as it stands is never displaced. */
export function distinctNames(originals: readonly string[], nameFor: (text: string) => string): string[] {
  return new NameScope().claimAll(
    originals.map((original) => ({ wanted: nameFor(original), original, rank: original })),
  );
}

/** `wanted`, or a numbered name if that is taken. */
export function freeName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted;
  for (let number = 2; taken.some((each) => each.name === name); number++) name = `${wanted}${number}`;
  return name;
}

const RESERVED = new Set([...Object.keys(SCALARS), 'ID', 'Query', 'Mutation', 'Subscription']);

/** The names of one schema's types. The contract's own come first, whatever the order in which they are used. */
export class TypeNames {
  readonly #scope = new NameScope();
  readonly #ofSchema = new Map<string, string>();
  readonly #used = new Set<string>();

  constructor(schemaNames: readonly string[]) {
    for (const name of RESERVED) this.#scope.claim(name);
    const names = this.#scope.claimAll(
      schemaNames.map((original) => {
        const legal = withLegalStart(isLegal(original) ? original : typeWordFor(original));
        return { wanted: RESERVED.has(legal) ? `${legal}Model` : legal, original, rank: original };
      }),
    );
    for (const [index, original] of schemaNames.entries()) this.#ofSchema.set(original, names[index] as string);
  }

  /** What the names of a schema's type, and of the types inside it, start with. */
  stemOf(schemaName: string): string {
    return this.#ofSchema.get(schemaName) as string;
  }

  /** `isOwn` says that `stem` comes from {@link stemOf}, for the type of that very schema. */
  claim(stem: string, { isInput = false, isOwn = false }: { isInput?: boolean; isOwn?: boolean } = {}): string {
    const isFree = isOwn && !this.#used.has(stem) && (!isInput || stem.endsWith('Input'));
    if (!isFree) return this.#scope.claim(withLegalStart(isInput ? `${stem}Input` : stem));
    this.#used.add(stem);
    return stem;
  }
}
