import type { ModelOperation } from '../model.js';
import type { OperationIndex } from '../operations/links.js';
import type { SchemaRegistry } from '../schemas/registry.js';
import type { Extensions } from './definitions.js';
import { firstJsonSuccess } from './pagination.js';
import { itemsOf, schemaAt, toPropertyPath, typeOf } from './property-paths.js';
import { failExtension } from './read-extension.js';

/** Envelopes must have been applied, because `items` is a path in the bulk read's bare payload. */
export function applyBatch(
  operation: ModelOperation,
  { operation: id, parameter, key = 'id', items = '.' }: Extensions['operation']['batch'],
  index: OperationIndex,
  { reader, schemas }: SchemaRegistry,
): void {
  const fail = (field: string, message: string, fix: string): void =>
    failExtension(reader, [...operation.at, 'x-tenon-batch', field], message, fix);

  const bulk = index.get(id);
  if (bulk === undefined) {
    fail('operation', `There is no operation "${id}".`, 'Give the operationId of the bulk read.');
    return;
  }
  const keys = bulk.parameters.find(({ name }) => name === parameter);
  const media = firstJsonSuccess(bulk);
  const item = itemsOf(schemaAt(media?.payload ?? media?.schema, toPropertyPath(items), schemas), schemas);

  if (typeOf(keys?.schema, schemas) !== 'array')
    fail('parameter', `${id} has no array parameter "${parameter}".`, 'Name the parameter that takes the keys.');
  else if (item === undefined)
    fail('items', `The payload of ${id} has no array at "${items}".`, 'Give the path to its items.');
  else if (schemaAt(item, [key], schemas) === undefined)
    fail('key', `The items of ${id} have no property "${key}".`, 'Name the property that holds the key.');
  else operation.batch = { operation: bulk.name, parameter, key, items: toPropertyPath(items) };
}
