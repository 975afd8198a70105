import type { Model } from '../../generator/model/model.js';
import { block } from '../../generator/print/layout.js';
import { Code, literal, stringLiteral, typeKey } from '../../generator/print/literal.js';
import { SourceFile } from '../../generator/print/source-file.js';
import { mapValues } from '../contract/runtime/objects.js';
import type { PrintedFile } from '../target.js';
import { toExampleTable } from './example-table.js';

export function printExamples(model: Model): PrintedFile {
  const file = new SourceFile('src/examples.ts');
  const table = toExampleTable(model);

  // An example that several operations refer to is printed once.
  const uses = new Map<unknown, number>();
  for (const value of Object.values(table).flatMap(Object.values).flatMap(Object.values)) {
    if (typeof value === 'object' && value !== null) uses.set(value, (uses.get(value) ?? 0) + 1);
  }
  const shared = new Map<unknown, Code>();
  for (const [value, count] of uses) {
    if (count === 1) continue;
    const name = `shared${shared.size + 1}`;
    file.add(`const ${name}: ${file.useType('Json', './runtime/examples.js')} = ${literal(value)};`);
    shared.set(value, new Code(name));
  }
  const printed = mapValues(table, (places) =>
    mapValues(places, (named) => mapValues(named, (value) => shared.get(value) ?? value)),
  );

  const names = model.operations.flatMap(({ name, responses }) => {
    const known = new Set(
      responses.flatMap(({ content }) => content.flatMap(({ examples }) => examples.map((each) => each.name))),
    );
    return known.size === 0 ? [] : [`${typeKey(name)}: ${[...known].map(stringLiteral).join(' | ')};`];
  });
  return file
    .add(
      `export const examples: ${file.useType('ExampleTable', './runtime/examples.js')} = ${literal(printed)};`,
      `/** The names of each operation's response examples. */\nexport interface ApiExamples ${block(names)}`,
    )
    .print();
}
