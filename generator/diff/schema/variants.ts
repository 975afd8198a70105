import { keywordOf } from '../../../templates/contract/runtime/schema/walk.js';
import type { Schemas } from '../../../templates/contract/runtime/tables/schema.js';
import { markdownCode } from '../../print/markdown.js';
import type { Finding } from '../change.js';
import { pairBy } from '../pairing.js';
import { fingerprint } from './fingerprint.js';
import { groupByName, isLimited, keywordValues, type Shape } from './shape.js';
import { judgeShift, type Sides } from './shift.js';

/** Pairs the forms of a value before and after, and judges those that came or went. */
export function pairShapes(
  before: Shape[],
  after: Shape[],
  sides: Sides,
): { pairs: [Shape, Shape][]; findings: Finding[] } {
  const family = ({ type }: Shape): string => (type === 'integer' ? 'number' : type);
  const alone = (shape: Shape): boolean =>
    [before, after].every((side) => side.filter((other) => family(other) === family(shape)).length === 1);

  const { pairs, removed, added } = pairBy(
    before,
    after,
    (shape) => (alone(shape) ? family(shape) : undefined),
    (shape, side) =>
      shape.name && `${shape.type} ${shape.name} ${tagOf(shape, sides[side])} ${[...propertyNames(shape)]}`,
    (shape, side) => `${shape.type} ${demandsOf(shape, sides[side], 0)}`,
    (shape, side) => tagOf(shape, sides[side]),
    (shape) => shape.name && `${shape.type} ${shape.name}`,
    (shape) => (shape.type === 'object' ? undefined : family(shape)),
  );
  pairAlikeObjects(removed, added, pairs, sides);

  const retyped = pairs.filter(([old, now]) => old.type !== now.type);
  const lost = removed.filter((shape) => !after.some((other) => covers(other, sides.after, shape, sides.before)));
  const gained = added.filter((shape) => !before.some((other) => covers(other, sides.before, shape, sides.after)));
  const fewer = lost.length > 0 || retyped.some(([, now]) => now.type === 'integer');
  const more = gained.length > 0 || retyped.some(([old]) => old.type === 'integer');
  if (!fewer && !more) return { pairs, findings: [] };

  const shift = fewer && more ? 'other' : fewer ? 'fewer' : 'more';
  const [old, now] = [typeNames(before), typeNames(after)];
  if (old !== now)
    return { pairs, findings: [judgeShift(sides, shift, 'type-changed', `the type changed from ${old} to ${now}`)] };

  const label = (shape: Shape, schemas: Schemas): string =>
    markdownCode(shape.name ?? tagOf(shape, schemas) ?? shape.type);
  const findings = [
    ...lost.map((shape) =>
      judgeShift(sides, 'fewer', 'variant-removed', `the variant ${label(shape, sides.before)} was removed`),
    ),
    ...added.map((shape) =>
      judgeShift(sides, 'more', 'variant-added', `the variant ${label(shape, sides.after)} was added`),
    ),
  ];
  return { pairs, findings };
}

function typeNames(shapes: readonly Shape[]): string {
  return markdownCode([...new Set(shapes.map((shape) => shape.type))].sort().join(' | ') || 'never');
}

function demandsOf({ parts }: Shape, schemas: Schemas, depth?: number): string[] {
  return parts.map(({ oneOf, anyOf, ...part }) => fingerprint(part, schemas, depth));
}

/** Whether `wide` plainly allows all that `narrow` does. */
function covers(wide: Shape, wideSchemas: Schemas, narrow: Shape, narrowSchemas: Schemas): boolean {
  if (wide.values || (wide.type !== 'any' && wide.type !== narrow.type)) return false;
  if (wide.type !== 'object' && wide.type !== 'array') return !isLimited(wide);
  // The branches of such a union only add demands, such as `required`, to one object.
  if (wide.name !== narrow.name) return false;
  const declared = propertyNames(wide);
  if ([...propertyNames(narrow)].some((name) => !declared.has(name))) return false;
  const met = new Set(demandsOf(narrow, narrowSchemas));
  return demandsOf(wide, wideSchemas).every((demand) => met.has(demand));
}

const propertyNames = (shape: Shape): Set<string> => new Set(groupByName(keywordValues(shape, 'properties')).keys());

/** The properties with one fixed value, by which the objects of a union are told apart. */
function tagOf(shape: Shape, schemas: Schemas): string | undefined {
  if (shape.type !== 'object') return undefined;
  const tags = [...groupByName(keywordValues(shape, 'properties'))].flatMap(([name, declarations]) => {
    const fixed = declarations
      .map((schema) => keywordOf(schema, 'enum', schemas) ?? [keywordOf(schema, 'const', schemas)])
      .find((values) => values.length === 1 && values[0] !== undefined);
    return fixed ? `${name}: ${JSON.stringify(fixed[0])}` : [];
  });
  return tags.sort().join(', ') || undefined;
}

/** Untagged objects that share at least half of their property names are one variant that changed. */
function pairAlikeObjects(removed: Shape[], added: Shape[], pairs: [Shape, Shape][], sides: Sides): void {
  for (const old of removed.filter((shape) => shape.type === 'object')) {
    const names = propertyNames(old);
    const tagged = tagOf(old, sides.before) !== undefined;
    const [best] = added
      .filter((shape) => shape.type === 'object' && !(tagged && tagOf(shape, sides.after)))
      .map((shape) => {
        const others = propertyNames(shape);
        const shared = [...names].filter((name) => others.has(name)).length;
        return { shape, likeness: (2 * shared) / (names.size + others.size) };
      })
      .filter(({ likeness }) => likeness >= 0.5)
      .sort((a, b) => b.likeness - a.likeness);
    if (!best) continue;
    pairs.push([old, best.shape]);
    removed.splice(removed.indexOf(old), 1);
    added.splice(added.indexOf(best.shape), 1);
  }
}
