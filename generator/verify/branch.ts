import { keywordOf } from '../../templates/contract/runtime/schema/walk.js';
import type { SchemaSet } from '../../templates/contract/runtime/tables/contract.js';
import type { Direction, Schema } from '../../templates/contract/runtime/tables/schema.js';
import { validatorFor } from '../../templates/contract/runtime/validation/validator.js';

/** The schema together with the branches of its unions that the value takes. */
export function withBranch(schema: Schema, value: unknown, direction: Direction, set: SchemaSet): Schema {
  const branches = keywordOf(schema, 'oneOf', set.schemas) ?? keywordOf(schema, 'anyOf', set.schemas);
  const branch = branches?.find((one) => validatorFor(set).matcher(one, direction)(value));
  return branch === undefined ? schema : { allOf: [schema, withBranch(branch, value, direction, set)] };
}
