/** A statement, or a piece of one, whose values are kept apart from its text. */
export class Sql {
  readonly #texts: readonly string[];
  readonly #values: readonly unknown[];

  constructor(texts: readonly string[], values: readonly unknown[]) {
    this.#texts = texts;
    this.#values = values;
  }

  /** The text with `$1`, `$2` and so on. Their values are added to `parameters`. */
  print(parameters: unknown[]): string {
    return this.#texts.reduce((printed, text, index) => {
      const value = this.#values[index - 1];
      return printed + (value instanceof Sql ? value.print(parameters) : `$${parameters.push(value ?? null)}`) + text;
    });
  }
}

/** Each `${value}` becomes a parameter, unless it is itself made by `sql`. `undefined` is null. */
export function sql(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(texts, values);
}

export function list(pieces: Sql[]): Sql {
  return pieces.reduce((joined, piece) => sql`${joined}, ${piece}`);
}

/** A condition that counts only if the caller gave `value`. */
export function ifGiven(value: unknown, condition: Sql): Sql {
  return value === undefined ? sql`true` : condition;
}
