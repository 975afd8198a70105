import { isRecord, setOwn } from '../../../contract/runtime/objects.js';
import type { Schema } from '../../../contract/runtime/tables/schema.js';
import { fits, problemAt, type Run, type Spot } from './run.js';
import type { Shape } from './shape.js';

/** The example whose turn it is. Later items of a list, for which none is left, get fresh values. */
export function exampleFor(run: Run, shape: Shape, spot: Spot): unknown {
  const examples = validExamples(run, shape, spot);
  if (examples.length > 0) return structuredClone(examples[spot.variant]);
  if (spot.variant > 0 || !run.useExamples) return undefined;
  // An empty default would leave a screen empty.
  const fallback = shape.first('default');
  return fallback && typeof fallback !== 'object' && fits(run, shape, fallback)
    ? adopt(run, shape, fallback)
    : undefined;
}

export function validExamples(run: Run, shape: Shape, spot: Spot): unknown[] {
  if (!run.useExamples) return [];
  const known = run.examples.get(shape);
  if (known) return known;
  const valid = shape.parts.flatMap((part) =>
    (part.examples ?? []).flatMap((example) => {
      const value = acceptExample(run, shape, spot, example, part);
      return value === undefined || value === null ? [] : [value];
    }),
  );
  run.examples.set(shape, valid);
  return valid;
}

/** The example as it may travel, or nothing if it is invalid. It is reported if it breaks the schema that holds it. */
export function acceptExample(run: Run, shape: Shape, spot: Spot, example: unknown, holder: Schema): unknown {
  const value = adopt(run, shape, example);
  if (fits(run, shape, value)) return value;
  const fault = run.fault(holder, value);
  if (fault !== undefined) {
    run.report({
      ...problemAt('invalid-example', holder, spot, `An invalid example is passed over: ${fault}.`),
      example,
    });
  }
  return undefined;
}

export function isBigInteger(run: Run, shape: Shape): boolean {
  return run.set.int64 === 'bigint' && /^u?int64$/.test(shape.first('format') ?? '') && !shape.types.includes('number');
}

/** A copy of contract data as code sees it: without what is hidden in this direction, and with its `bigint`s. */
export function adopt(run: Run, shape: Shape, value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) && isBigInteger(run, shape) ? BigInt(value) : value;
  if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
  if (shape.parts.length === 0) return structuredClone(value);

  const [union] = shape.unions;
  if (union !== undefined) {
    for (const branch of union) {
      const joined = shape.and(branch, union);
      if (!joined.types.includes(Array.isArray(value) ? 'array' : 'object')) continue;
      const adopted = adopt(run, joined, value);
      if (run.fault(branch, adopted) === undefined) return adopted;
    }
  }
  if (!isRecord(value)) return (value as unknown[]).map((item, index) => adopt(run, shape.item(index), item));

  const copy: Record<string, unknown> = {};
  for (const [name, member] of Object.entries(value)) {
    const property = shape.property(name);
    if (member !== undefined && !property.isHidden(run.direction)) setOwn(copy, name, adopt(run, property, member));
  }
  return copy;
}
