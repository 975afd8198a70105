import { typeKey } from '../../generator/print/literal.js';
import { after, type TypeExpression } from '../../generator/print/type-expression.js';

/**
 * openapi-typescript is given stand-ins for the contract's names and schemas. Names then pass through Tenon's own
 * escaper, and types are the model's, not a second reading of the schemas.
 */
export class Placeholders {
  readonly #names: string[] = [];
  readonly #types: (() => TypeExpression)[] = [];

  name(text: string): string {
    return `N${this.#names.push(text) - 1}!`;
  }

  /** A schema that is printed as the given type. */
  schema(print: () => TypeExpression): { $ref: string } {
    return { $ref: `#/T${this.#types.push(print) - 1}_` };
  }

  /** Prints the types, and returns the function that puts everything in its place. */
  prepare(): (skeleton: string) => string {
    const types = this.#types.map((print) => print());
    return (skeleton) =>
      skeleton.replace(/^( *)(.*)$/gm, (_, spaces: string, code: string) => {
        // TypeScript's printer indents by four.
        const margin = spaces.slice(spaces.length / 2);
        const filled = code.replace(/"N(\d+)!"|: T(\d+)_/g, (_, name?: string, type?: string) =>
          name === undefined
            ? after(':', types[Number(type)] as TypeExpression).replace(/\n(?!\n)/g, `\n${margin}`)
            : typeKey(this.#names[Number(name)] as string),
        );
        return margin + filled;
      });
  }
}
