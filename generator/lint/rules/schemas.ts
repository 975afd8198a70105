import type { SchemaObject } from '../../../templates/contract/runtime/tables/schema.js';
import { memoize } from '../../load/text/outline.js';
import type { Rules } from '../rule.js';
import { allSchemas } from './all-schemas.js';
import { backtracksExponentially } from './backtracking.js';
import { wordsOf } from './words.js';

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

interface Style {
  name: string;
  test: RegExp;
  spell(words: string[]): string;
}

/** A lone lower-case word fits most styles, and `_links` or `@type` belong to none, so neither kind is counted. */
const STYLES: Style[] = [
  {
    name: 'camelCase',
    test: /^[a-z][a-z\d]*[A-Z][A-Za-z\d]*$/,
    spell: ([first, ...rest]) => first + rest.map(capitalized).join(''),
  },
  { name: 'snake_case', test: /^[a-z][a-z\d]*(_[a-z\d]+)+$/, spell: (words) => words.join('_') },
  { name: 'kebab-case', test: /^[a-z][a-z\d]*(-[a-z\d]+)+$/, spell: (words) => words.join('-') },
  { name: 'PascalCase', test: /^[A-Z](?=.*[a-z])[A-Za-z\d]*$/, spell: (words) => words.map(capitalized).join('') },
];

export const schemaRules: Rules = {
  'property-case': {
    description: 'Property names follow one style.',
    check({ model }, report) {
      const uses = new Map(STYLES.map((style) => [style, [] as [SchemaObject, string][]]));
      const usesFor = memoize((name: string) => uses.get(STYLES.find(({ test }) => test.test(name)) as Style));
      for (const schema of allSchemas(model)) for (const name in schema.properties) usesFor(name)?.push([schema, name]);

      const [usual, ...others] = [...uses].sort(([, a], [, b]) => b.length - a.length);
      if (!usual) return;
      const { name: usualName, spell } = usual[0];
      for (const [style, places] of others) {
        for (const [schema, name] of places) {
          const at = model.locate(schema);
          const message = `"${name}" is in ${style.name}, but most properties are in ${usualName}.`;
          if (at) report([...at, 'properties', name], message, `Call it "${spell(wordsOf(name))}".`);
        }
      }
    },
  },

  'catastrophic-pattern': {
    description: 'No pattern can backtrack for an exponential time.',
    check({ model }, report) {
      const isDangerous = memoize(backtracksExponentially);
      const message =
        'A repeated group in this pattern can match the same text in several ways, so a short string can stall the server.';
      const fix = 'Leave it one way to match, as `^\\w+( \\w+)*$` does in place of `^(\\w+ ?)*$`.';
      for (const schema of allSchemas(model)) {
        const { pattern, patternProperties } = schema;
        const flag = (...keys: string[]) => report([...(model.locate(schema) ?? []), ...keys], message, fix);
        if (pattern !== undefined && isDangerous(pattern)) flag('pattern');
        for (const key in patternProperties) if (isDangerous(key)) flag('patternProperties', key);
      }
    },
  },
};
