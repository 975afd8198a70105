import { readMaxSize } from '../extensions/policies.js';
import type { ModelBody, ModelOperation } from '../model.js';
import { documentationOf, textsOf } from '../reader.js';
import type { SchemaRegistry } from '../schemas/registry.js';
import { readContent } from './content.js';
import { readParameters } from './parameters.js';
import { readResponses } from './responses.js';
import type { NamedRoute } from './routes.js';

/** What operations and webhooks have in common. */
export function readOperation(route: NamedRoute, registry: SchemaRegistry): ModelOperation {
  const { name, identifier, method, path, pathItem, node } = route;
  return {
    name,
    identifier,
    method,
    path,
    parameters: readParameters([pathItem, node], registry),
    body: readBody(route, registry),
    responses: readResponses(node, method, registry),
    tags: textsOf(node.value.tags),
    ...documentationOf(node),
    at: node.at,
  };
}

function readBody({ method, node: operation }: NamedRoute, registry: SchemaRegistry): ModelBody | undefined {
  const { reader } = registry;
  const node = reader.child(operation, 'requestBody');
  if (node === undefined) return undefined;
  if (method === 'GET' || method === 'HEAD') {
    reader.warn(
      'ignored-body',
      [...operation.at, 'requestBody'],
      `This body is ignored because \`fetch\` cannot send one with ${method}.`,
      'Use parameters, or POST.',
    );
    return undefined;
  }

  const content = readContent(node, registry);
  if (content.length === 0) return undefined;
  const required = node.value.required === true || undefined;
  return { required, content, maxSize: readMaxSize(node, reader), ...documentationOf(node), at: node.at };
}
