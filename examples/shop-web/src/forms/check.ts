import { type ApiSchemas, fieldOf, validate } from '@api/contract';
import { isHardToGuess } from 'shop-api/rules';

/** Messages by the dotted name of a field, which is how the API names fields too. */
export type FieldErrors = Partial<Record<string, string>>;

/** What the server would say, asynchronous rules apart. This module brings the validator, so import it lazily. */
export function check(schema: keyof ApiSchemas, body: unknown): FieldErrors {
  // To a person, an empty field is missing rather than too short.
  const filled = JSON.parse(JSON.stringify(body, (_key, value) => (value === '' ? undefined : value)));
  const issues = validate(schema, filled, { rules: { hardToGuess: isHardToGuess } });
  // Reversed, so that the first issue of a field is the one that stays.
  return Object.fromEntries(issues.toReversed().map((issue) => [fieldOf(issue), issue.message]));
}
