export const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
export const text = { type: 'string' } as const;
export const integer = { type: 'integer' } as const;
export const list = (items: unknown): object => ({ type: 'array', items });

export const object = (properties: object, required: string[] = []): object => ({
  type: 'object',
  properties,
  required,
});

export const content = (schema: unknown, type = 'application/json'): object => ({
  description: 'Content',
  content: { [type]: { schema } },
});

/** An operation that answers 200 with a schema. */
export const gives = (operationId: string, schema: unknown, more: object = {}, links?: object): object => ({
  operationId,
  responses: { 200: { ...content(schema), links } },
  ...more,
});

export const inPath = (name: string, schema: unknown = text): object => ({ name, in: 'path', required: true, schema });
export const inQuery = (name: string, schema: unknown = text, required = false): object => ({
  name,
  in: 'query',
  required,
  schema,
});

export const ok = (body: unknown): object => ({ status: 200, body });

/** The `extensions.code` of each error in an answer. */
export const codesOf = (answer: unknown): string[] =>
  (answer as { errors?: { extensions: { code: string } }[] }).errors?.map(({ extensions }) => extensions.code) ?? [];
