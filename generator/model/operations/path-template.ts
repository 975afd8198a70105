import type { ModelOperation, ModelParameter } from '../model.js';
import type { Reader } from '../reader.js';

/** Makes an operation's path and its parameters agree. */
export function alignWithPath(operation: ModelOperation, reader: Reader): void {
  moveQueryOutOfPath(operation, reader);
  const { path, at } = operation;
  const names = new Set([...path.matchAll(/\{([^{}]+)\}/g)].map((match) => match[1] as string));

  operation.parameters = operation.parameters.filter((parameter) => {
    const { name } = parameter;
    if (parameter.in !== 'path' || names.delete(name)) return true;
    reader.warn(
      'unused-path-parameter',
      parameter.at,
      `"${name}" is ignored because ${path} has no {${name}}.`,
      'Add it to the path, or remove the parameter.',
    );
    return false;
  });
  for (const name of names) {
    reader.warn(
      'undeclared-path-parameter',
      at,
      `{${name}} has no parameter, so it is read as a string.`,
      `Add \`{ name: ${name}, in: path, required: true, schema: … }\` to \`parameters\`.`,
    );
    operation.parameters.push({ name, in: 'path', required: true, schema: { type: 'string' }, examples: [], at });
  }
}

/** `/search?q={q}` is no legal path, but its meaning is plain. A fixed pair such as `?action=list` stays. */
function moveQueryOutOfPath(operation: ModelOperation, reader: Reader): void {
  const { parameters, at } = operation;
  const [, path, query] = /^([^?#]*)\?([^#]*)$/s.exec(operation.path) ?? [];
  if (path === undefined || query === undefined) return;

  const fixed = query.split('&').filter((pair) => {
    const [, name, variable] = /^([^={}]+)=\{([^{}]+)\}$/.exec(pair) ?? [];
    if (!pair.includes('{')) return staysFixed(pair, parameters);
    if (name === undefined || path.includes(`{${variable}}`)) {
      reader.warn(
        'invalid-path',
        at,
        `"${pair}" in the path is ignored.`,
        'Declare query parameters under `parameters`.',
      );
      return false;
    }
    reader.warn(
      'invalid-path',
      at,
      `"${pair}" in the path is read as a query parameter.`,
      'Declare it under `parameters` only.',
    );
    if (parameters.some((each) => each.in === 'query' && each.name === name)) return false;
    const declared = parameters.find((each) => each.in === 'path' && each.name === variable);
    if (declared) Object.assign(declared, { name, in: 'query', style: undefined });
    else parameters.push({ name, in: 'query', required: true, schema: { type: 'string' }, examples: [], at });
    return false;
  });
  operation.path = fixed.length > 0 ? `${path}?${fixed.join('&')}` : path;
}

/** A name that is both in the path and a parameter would be sent twice. The one that gives its value stays. */
function staysFixed(pair: string, parameters: ModelParameter[]): boolean {
  const [name, value] = pair.split('=');
  const declared = parameters.find((each) => each.in === 'query' && each.name === name);
  if (declared === undefined) return true;
  if (value) parameters.splice(parameters.indexOf(declared), 1);
  else declared.required = true;
  return Boolean(value);
}
