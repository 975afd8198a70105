import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';

/** Past this, an optional count such as `{1,64}` is as bad as `+`. */
const MAX_UNROLLED_OPTIONS = 8;
const MAX_UNROLLED_COPIES = 64;
const MAX_STATES = 400;
const SAMPLES = `${String.fromCharCode(...Array.from({ length: 256 }, (_, code) => code))}Яяα中あ한\u2003😀`;

/** One place in a pattern that consumes a character. */
export interface State {
  id: number;
  /** A bit for each sample character that it accepts. */
  characters: bigint;
  /** What may come next, once for each route there. */
  next: State[];
}

interface Fragment {
  first: State[];
  last: State[];
  isOptional: boolean;
}

const EMPTY: Fragment = { first: [], last: [], isOptional: true };

/** The position automaton of a pattern. Assertions count as always met. Nothing if the pattern is too large. */
export function automatonOf(expression: RegExp): State[] | undefined {
  const states: State[] = [];
  const literals = expression.source.replace(/\\u([\da-f]{4})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const samples = [...new Set(SAMPLES + literals)];
  const masks = new Map<string, bigint>();
  let steps = 0;

  const maskOf = (raw: string): bigint => {
    const single = new RegExp(`^(?:${raw})$`, expression.flags);
    return samples.reduce((mask, sample) => (mask << 1n) | BigInt(single.test(sample)), 0n);
  };
  const link = (from: Fragment, to: Fragment): void => {
    for (const state of from.last) state.next.push(...to.first);
  };
  const then = (left: Fragment, right: Fragment): Fragment => {
    link(left, right);
    return {
      first: left.isOptional ? [...left.first, ...right.first] : left.first,
      last: right.isOptional ? [...left.last, ...right.last] : right.last,
      isOptional: left.isOptional && right.isOptional,
    };
  };
  const either = (alternatives: AST.Alternative[]): Fragment => {
    const branches = alternatives.map(({ elements }) => elements.map(build).reduce(then, EMPTY));
    return {
      first: branches.flatMap(({ first }) => first),
      last: branches.flatMap(({ last }) => last),
      isOptional: branches.some(({ isOptional }) => isOptional),
    };
  };
  const repeat = ({ element, min, max }: AST.Quantifier): Fragment => {
    const loops = max - min > MAX_UNROLLED_OPTIONS || min > MAX_UNROLLED_COPIES;
    let tail = EMPTY;
    if (loops) {
      const body = build(element);
      link(body, body);
      tail = { ...body, isOptional: body.isOptional || min === 0 };
    } else for (let copy = min; copy < max; copy++) tail = { ...then(build(element), tail), isOptional: true };
    const copies = loops ? Math.min(min - 1, 1) : min;
    for (let copy = 0; copy < copies; copy++) tail = then(build(element), tail);
    return tail;
  };

  function build(node: AST.Element): Fragment {
    if (++steps > MAX_STATES * 10 || states.length > MAX_STATES || node.type === 'Backreference') return EMPTY;
    if (node.type === 'Group' || node.type === 'CapturingGroup') return either(node.alternatives);
    if (node.type === 'Quantifier') return repeat(node);
    if (node.type === 'Assertion') {
      // A lookaround backtracks by itself, apart from what surrounds it.
      if ('alternatives' in node) either(node.alternatives);
      return EMPTY;
    }
    const raw = node.raw === '\\' ? '\\\\' : node.raw;
    if (!masks.has(raw)) masks.set(raw, maskOf(raw));
    const state: State = { id: states.length, characters: masks.get(raw) as bigint, next: [] };
    states.push(state);
    return { first: [state], last: [state], isOptional: false };
  }

  either(parseRegExpLiteral(expression).pattern.alternatives);
  return steps > MAX_STATES * 10 || states.length > MAX_STATES ? undefined : states;
}
