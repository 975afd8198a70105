import { createRequire } from 'node:module';
import type { RulesetDefinition } from '@stoplight/spectral-core';

// Spectral's CLI copies a ruleset and all that it imports into one script, which Tenon's modules would not survive.
// That script gets a bare `require`, through which the copy of this file asks Node for the original.
const isCopy = typeof require === 'function' && !Object.hasOwn(require, 'resolve');

/** Tenon's rules as a Spectral ruleset. */
const ruleset: RulesetDefinition = isCopy
  ? require('tenon/ruleset').default
  : createRequire(import.meta.url)('./definition.js').definition;

export default ruleset;
