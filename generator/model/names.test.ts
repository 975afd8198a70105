import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isIdentifier } from '../print/literal.js';
import { modelOf, modelOfSchemas } from './testing/models.js';

const typeNames = (keys) => {
  const { namedSchemas } = modelOfSchemas(Object.fromEntries(keys.map((key) => [key, {}])));
  return Object.fromEntries([...namedSchemas.values()].map(({ originalName, name }) => [originalName, name]));
};

test.each([
  ['payment_intent', 'PaymentIntent'],
  ['Result«List«User»»', 'ResultListUser'],
  ['Page[Item]', 'PageItem'],
  ['Shop.Models.Order`1', 'ShopModelsOrder1'],
  ['用户信息', '用户信息'],
  ['3dModel', '_3dModel'],
  ['Error', 'ErrorModel'],
  ['record', 'RecordModel'],
  ['__proto__', 'Proto'],
  ['***', 'Schema'],
])('the schema %s is the type %s', (key, name) => {
  expect(Object.values(typeNames([key]))).toEqual([name]);
});

test('the exact spelling keeps a contested name, and a number never displaces a real name', () => {
  expect(typeNames(['user', 'User', 'User2', '-user'])).toEqual({
    User: 'User',
    User2: 'User2',
    '-user': 'User3',
    user: 'User4',
  });
});

test('type names are distinct identifiers, whatever the order of the contract', () => {
  const key = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    fc.string({ unit: fc.constantFrom('a', 'A', '-', '2'), maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.uniqueArray(key), (keys) => {
      const names = typeNames(keys);
      expect(Object.values(names).every(isIdentifier)).toBe(true);
      expect(new Set(Object.values(names)).size).toBe(keys.length);
      expect(typeNames(keys.toReversed())).toEqual(names);
    }),
    { seed: 1 },
  );
});

test('operations are named by id, or by method and path', () => {
  const ids = ['get_user', 'repos/get-content', 'delete', 'then', 'toString', 'createClient', 'same', 'same'];
  const paths = Object.fromEntries(ids.map((operationId, index) => [`/p${index}`, { get: { operationId } }]));
  const model = modelOf({ paths: { ...paths, '/users/{user-id}/posts': { get: {} } } });
  expect(
    model.operations.map(({ name, identifier }) => (name === identifier ? name : `${name} as ${identifier}`)),
  ).toEqual([
    'get_user',
    'reposGetContent',
    'delete as deleteOperation',
    'thenOperation',
    'toStringOperation',
    'createClient as createClientOperation',
    'same',
    'same2',
    'getUsersByUserIdPosts',
  ]);
  expect(model.diagnostics.filter(({ code }) => code === 'duplicate-operation-id')).toHaveLength(1);
});
