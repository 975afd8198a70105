import type { Rules } from '../rule.js';
import { boundRules } from './bounds.js';
import { exampleRules } from './examples.js';
import { fieldRules } from './fields.js';
import { flawRules } from './flaws.js';
import { listRules } from './lists.js';
import { operationRules } from './operations.js';
import { pathRules } from './paths.js';
import { responseRules } from './responses.js';
import { schemaRules } from './schemas.js';

export const RULES: Rules = {
  ...pathRules,
  ...operationRules,
  ...responseRules,
  ...listRules,
  ...boundRules,
  ...schemaRules,
  ...exampleRules,
  ...fieldRules,
  ...flawRules,
};
