import { createHash } from 'node:crypto';
import { getIntrospectionQuery, parse } from 'graphql';
import { afterEach, expect, test, vi } from 'vitest';
import { connect, firstAnswer } from './testing/clients.js';
import { codesOf, content, gives, inQuery, integer, list, object, ok, ref, text } from './testing/contracts.js';
import { serveGraphql } from './testing/serve.js';

const paging = {
  parameters: [inQuery('offset', integer), inQuery('size', { ...integer, default: 20 })],
  'x-tenon-pagination': { style: 'offset', request: { offset: 'offset', size: 'size' }, response: { items: '.' } },
};
const document = {
  paths: {
    '/tree': { get: gives('tree', ref('Tree'), {}, { others: { operationId: 'trees' } }), put: gives('plant', text) },
    '/trees': { get: gives('trees', list(ref('Tree')), paging) },
    '/growth': { get: { operationId: 'growth', responses: { 200: content(ref('Tree'), 'application/x-ndjson') } } },
  },
  components: { schemas: { Tree: object({ name: text, child: ref('Tree') }) } },
};

async function forest(graphql = {}, more = {}) {
  const handlers = {
    tree: vi.fn(() => ok({ name: 'Oak' })),
    trees: vi.fn(() => ok([])),
    plant: vi.fn(() => ok('planted')),
    growth: vi.fn(() => ok([{ name: 'Oak' }])),
    ...more,
  };
  const server = await serveGraphql(document, { handlers, graphql });
  return { ...server, handlers, post: (json) => server.send('/graphql', { json }) };
}

const nested = (levels) => `${'child { '.repeat(levels)}name${' }'.repeat(levels)}`;
const aliased = (count) => Array.from({ length: count }, (_, index) => `a${index}: name`).join(' ');
const hashed = (query) => ({
  persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') },
});
const doubling = Array.from(
  { length: 40 },
  (_, n) => `fragment F${n} on Tree { child { ...F${n + 1} } others { nodes { ...F${n + 1} } } }`,
).join(' ');

afterEach(() => vi.unstubAllEnvs());

test('each limit lets through what meets it', async () => {
  const { ask } = await forest();
  const queries = [
    `{ tree { ${nested(8)} } }`,
    `{ tree { ${aliased(10)} } }`,
    '{ trees(first: 999) { nodes { name } } }',
    getIntrospectionQuery(),
  ];
  for (const query of queries) expect(codesOf(await ask(query))).toEqual([]);
});

test('a query past a limit is refused before any handler runs, over HTTP and on a socket', async () => {
  const { ask, origin, handlers } = await forest();
  const client = connect(origin);
  const pages = 'query ($n: Int = 1000) { trees(first: $n) { nodes { name } } }';
  const cases = [
    ['TOO_DEEP', `{ tree { ${nested(9)} } }`],
    ['TOO_DEEP', `{ tree { child { ...A } } } fragment A on Tree { ... { ${nested(8)} } }`],
    ['TOO_DEEP', '{ tree { ...A } } fragment A on Tree { child { ...A } }'],
    ['TOO_DEEP', `{ tree { ...F0 } } ${doubling}`],
    ['TOO_DEEP', `subscription { growth { ${nested(9)} } }`],
    ['TOO_MANY_ALIASES', `{ tree { ${aliased(11)} } }`],
    ['TOO_MANY_ALIASES', `{ tree { ...A child { ...A } } } fragment A on Tree { ${aliased(6)} }`],
    ['TOO_COSTLY', '{ trees(first: 1000) { nodes { name } } }'],
    ['TOO_COSTLY', '{ trees(first: 50) { edges { node { others { nodes { name } } } } } }'],
    ['TOO_COSTLY', '{ trees(first: 1000) { nodes { name } } b: trees(first: -5000) { nodes { name } } }'],
    ['TOO_COSTLY', pages],
    ['TOO_COSTLY', pages.replace(' = 1000', ' = 1'), { n: 1000 }],
    ['TOO_COSTLY', 'subscription { growth { others(first: 1000) { nodes { name } } } }'],
    ['TOO_LARGE', `{ tree { ${'name '.repeat(201)} } }`],
    ['TOO_LARGE', `{ tree(a: [${'1 '.repeat(5000)}]) { name } }`],
    ['TOO_LARGE', `{ tree { name } } #${'x'.repeat(100_000)}`],
    ['GRAPHQL_PARSE_FAILED', JSON.stringify(parse('{ tree { name } }'))],
    ['GRAPHQL_VALIDATION_FAILED', '{ tree { height } }'],
    ['BAD_REQUEST', 'query A { tree { name } } query B { tree { name } }'],
  ];
  for (const [code, query, variables] of cases) {
    expect([query, codesOf(await ask(query, variables))]).toEqual([query, [code]]);
    expect([query, codesOf(await firstAnswer(client, query, variables))]).toEqual([query, [code]]);
  }
  expect(codesOf(await firstAnswer(client, 'subscription { growth { height } }'))).toEqual([
    'GRAPHQL_VALIDATION_FAILED',
  ]);
  for (const handler of Object.values(handlers)) expect(handler).not.toHaveBeenCalled();
});

test('fragments that multiply are refused even where depth is unlimited', async () => {
  const { ask } = await forest({ limits: { depth: Number.POSITIVE_INFINITY } });
  expect(codesOf(await ask(`{ tree { ...F0 } } ${doubling}`))).toEqual(['TOO_LARGE']);
});

test('the timeout aborts the handler, and starts no further mutation', async () => {
  const signals = [];
  const plant = (_, { signal }) => new Promise(() => signals.push(signal));
  const { ask } = await forest({ limits: { timeout: 200 } }, { plant });
  expect(codesOf(await ask('mutation { a: plant b: plant }'))).toEqual(['TIMEOUT', 'TIMEOUT']);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test('a limit that is misspelt or no number stops start-up', async () => {
  await expect(forest({ limits: { maxDepth: 3 } })).rejects.toThrow('no GraphQL limit "maxDepth"');
  await expect(forest({ limits: { depth: Number.NaN } })).rejects.toThrow('must be a number');
});

test('a cross-site page cannot mutate, and one request holds one query', async () => {
  const { send, post, handlers } = await forest();
  const query = 'mutation { plant }';
  const byGet = await send(`/graphql?query=${encodeURIComponent(query)}`);
  expect([byGet.status, byGet.headers.allow]).toEqual([405, 'POST']);
  for (const type of [
    'text/plain',
    'application/x-www-form-urlencoded',
    'multipart/form-data; boundary=a',
    'text/plain; application/json',
    undefined,
  ]) {
    const { status } = await send('/graphql', {
      body: JSON.stringify({ query }),
      headers: type && { 'content-type': type },
    });
    expect([type, status]).toEqual([type, 415]);
  }
  for (const body of [
    [{ query }],
    {},
    { query: 1 },
    { query, variables: [] },
    { query: 'subscription { growth { name } }' },
  ]) {
    expect((await post(body)).status).toBe(400);
  }
  expect((await post({ query, variables: { a: 'x'.repeat(2 ** 20) } }).catch(() => ({ status: 413 }))).status).toBe(
    413,
  );
  expect(handlers.plant).not.toHaveBeenCalled();
});

test('clients register queries by their hash, and those meet the limits again', async () => {
  const { post, send } = await forest();
  const query = 'query ($n: Int) { trees(first: $n) { nodes { name } } }';
  const extensions = hashed(query);
  expect((await post({ extensions })).json.errors[0].message).toBe('PersistedQueryNotFound');
  expect((await post({ query: '{ tree { name } }', extensions })).status).toBe(400);
  await post({ query, extensions });
  expect((await send(`/graphql?extensions=${encodeURIComponent(JSON.stringify(extensions))}`)).json).toEqual({
    data: { trees: { nodes: [] } },
  });
  expect(codesOf((await post({ extensions, variables: { n: 5000 } })).json)).toEqual(['TOO_COSTLY']);

  await post({ query: '{ wrong }', extensions: hashed('{ wrong }') });
  expect(codesOf((await post({ extensions: hashed('{ wrong }') })).json)).toEqual(['PERSISTED_QUERY_NOT_FOUND']);
});

test('with `only`, nothing but the listed queries runs', async () => {
  const query = '{ tree { name } }';
  const { post, origin } = await forest({ persistedQueries: { queries: { oak: query }, only: true } });
  for (const request of [{ documentId: 'oak' }, { extensions: hashed(query) }, { query }]) {
    expect((await post(request)).json).toEqual({ data: { tree: { name: 'Oak' } } });
  }
  const other = 'subscription { growth { name } }';
  expect(codesOf((await post({ query: other, extensions: hashed(other) })).json)).toEqual(['PERSISTED_QUERY_REQUIRED']);
  expect(codesOf((await post({ documentId: 'constructor' })).json)).toEqual(['PERSISTED_QUERY_NOT_FOUND']);
  expect(codesOf(await firstAnswer(connect(origin), other))).toEqual(['PERSISTED_QUERY_REQUIRED']);
});

test('production has no introspection, no suggestions and no GraphiQL', async () => {
  const development = await forest();
  expect((await development.ask('{ tre }')).errors[0].message).toContain('Did you mean "tree"');
  expect(development.app.hasRoute({ method: 'GET', url: '/graphiql' })).toBe(true);

  vi.stubEnv('NODE_ENV', 'production');
  const { ask, send, origin } = await forest();
  expect((await ask('{ tre }')).errors[0].message).toBe('Cannot query field "tre" on type "Query".');
  for (const query of ['{ __schema { queryType { name } } }', '{ __type(name: "Tree") { name } }']) {
    expect(codesOf(await ask(query))).toContain('GRAPHQL_VALIDATION_FAILED');
    expect(codesOf(await firstAnswer(connect(origin), query))).toContain('GRAPHQL_VALIDATION_FAILED');
  }
  expect(await ask('{ tree { __typename } }')).toEqual({ data: { tree: { __typename: 'Tree' } } });
  expect((await send('/graphiql')).status).toBe(404);
});
