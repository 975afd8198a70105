import { SCALARS, type ScalarType } from './graph.js';
import { keywordIn, type Variant } from './variants.js';

const isBeyondInt = (value: unknown): boolean => typeof value === 'number' && (value >= 2 ** 31 || value < -(2 ** 31));

/** `Int` has 32 bits, so any sign that a value may need more gives `BigInt`. */
function needsBigInt({ parts, values = [] }: Variant): boolean {
  const format = keywordIn(parts, 'format');
  if (format === 'int32') return false;
  const known = parts.flatMap((part) => [part.minimum, part.maximum, part.default, ...(part.examples ?? [])]);
  const bounds = parts.flatMap((part) => [part.exclusiveMinimum, part.exclusiveMaximum]);
  return /^(u?int64|uint32|unix-time)$/.test(format ?? '') || [...known, ...bounds, ...values].some(isBeyondInt);
}

export const hasFormat = (variants: readonly Variant[], format: string): boolean =>
  variants.every(({ parts }) => keywordIn(parts, 'format') === format);

/** The scalar for variants that all have one type. */
export function scalarFor(type: string | undefined, variants: readonly Variant[]): ScalarType {
  if (type === 'boolean') return SCALARS.Boolean;
  if (type === 'number') return SCALARS.Float;
  if (type === 'integer') return variants.some(needsBigInt) ? SCALARS.BigInt : SCALARS.Int;
  if (type !== 'string') return SCALARS.JSON;
  if (hasFormat(variants, 'date-time')) return SCALARS.DateTime;
  return hasFormat(variants, 'date') ? SCALARS.Date : SCALARS.String;
}
