const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const problem = (description: string) => ({ description, ...json(ref('Problem')) });

function schemaOf(index: number): object {
  return {
    type: 'object',
    description: `A thing of kind ${index}.`,
    required: ['id', 'name'],
    properties: {
      id: { type: 'string', format: 'uuid', readOnly: true },
      name: { type: 'string', minLength: 1, maxLength: 100 + index, description: `The name of thing ${index}.` },
      state: { type: 'string', enum: ['draft', 'live', `retired${index}`] },
      price: { type: ['number', 'null'], minimum: 0 },
      tags: { type: 'array', maxItems: 20, items: { type: 'string', maxLength: 40 } },
      createdAt: { type: 'string', format: 'date-time', readOnly: true },
      // The schemas form a tree, so each reaches several others.
      parent: ref(`Thing${Math.floor(index / 2)}`),
    },
  };
}

function pathsOf(index: number): [string, object][] {
  const name = `Thing${index}`;
  const operation = (verb: string, responses: object, rest: object = {}) => ({
    operationId: verb + name,
    summary: `${verb} thing ${index}`,
    tags: [`Group ${Math.floor(index / 10)}`],
    responses: { ...responses, 400: problem('Invalid'), 404: problem('Not found') },
    ...rest,
  });
  const one = { description: 'The thing', ...json(ref(name)) };
  const many = { description: 'The things', ...json({ type: 'array', maxItems: 100, items: ref(name) }) };
  const body = { requestBody: { required: true, ...json(ref(name)) } };
  const limit = { name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 100, default: 20 } };
  return [
    [
      `/things${index}`,
      { get: operation('list', { 200: many }, { parameters: [limit] }), post: operation('create', { 201: one }, body) },
    ],
    [
      `/things${index}/{id}`,
      {
        parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string', format: 'uuid' } }],
        get: operation('get', { 200: one }),
        put: operation('replace', { 200: one }, body),
        delete: operation('delete', { 204: { description: 'Deleted' } }),
      },
    ],
  ];
}

/** Five operations and one schema for each resource, so that the whole contract grows with its operations. */
export function syntheticContract(operations: number): { document: object; lastOperation: RegExp } {
  const indexes = Array.from({ length: operations / 5 }, (_, index) => index);
  const Problem = { type: 'object', properties: { title: { type: 'string' }, status: { type: 'integer' } } };
  const schemas = Object.fromEntries(indexes.map((index) => [`Thing${index}`, schemaOf(index)]));
  return {
    document: {
      openapi: '3.1.0',
      info: { title: 'Things', version: '1.0.0' },
      paths: Object.fromEntries(indexes.flatMap(pathsOf)),
      components: { schemas: { Problem, ...schemas } },
    },
    lastOperation: new RegExp(`deleteThing${indexes.length - 1}`),
  };
}
