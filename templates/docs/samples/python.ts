import { variableName } from '../../../generator/print/shell.js';
import {
  headersOf,
  type Part,
  type PlainRequest,
  type Text,
  urlOf,
} from '../../../generator/requests/plain-request.js';

const SHORTHANDS = new Set(['get', 'post', 'put', 'patch', 'delete', 'head', 'options']);

/** Every JSON string is a Python string too. */
const string = (text: string): string => JSON.stringify(text);
const variable = (credential: string): string => `os.environ["${variableName(credential)}"]`;

function enclose(open: string, members: readonly string[], close: string): string {
  const line = open + members.join(', ') + close;
  if (line.length <= 56 && !line.includes('\n')) return line;
  return `${open}\n${members.map((member) => `    ${member.replaceAll('\n', '\n    ')},\n`).join('')}${close}`;
}

function value(data: unknown): string {
  if (data === null || data === undefined) return 'None';
  if (typeof data === 'boolean') return data ? 'True' : 'False';
  if (typeof data === 'string') return string(data);
  if (typeof data !== 'object') return String(data);
  if (Array.isArray(data)) return enclose('[', data.map(value), ']');
  return enclose(
    '{',
    Object.entries(data).map(([key, item]) => `${string(key)}: ${value(item)}`),
    '}',
  );
}

function concatenation(texts: readonly Text[]): string {
  const terms = texts.flatMap(({ text, credential }) => {
    if (credential === undefined) return string(text);
    return text ? [string(text), variable(credential)] : variable(credential);
  });
  return terms.join(' + ');
}

function part({ name, text, contentType }: Part): string {
  const content = text === undefined ? '"file", open("file", "rb")' : `None, ${string(text)}`;
  return `(${string(name)}, (${content}${contentType ? `, ${string(contentType)}` : ''}))`;
}

/** A call with the `requests` package. */
export function printPython(request: PlainRequest, baseUrl: string, streams: boolean): string {
  const { method, basic, body } = request;
  const shorthand = SHORTHANDS.has(method.toLowerCase());
  const args = [...(shorthand ? [] : [string(method)]), concatenation(urlOf(request, baseUrl))];

  const headers = headersOf(request)
    .map(([name, text]) => `${string(name)}: ${concatenation(text)}`)
    .filter((header) => header !== '"Content-Type": "application/json"' || body?.kind !== 'json');
  if (headers.length > 0) args.push(`headers=${enclose('{', headers, '}')}`);
  if (basic !== undefined) args.push(`auth=tuple(${variable(basic)}.split(":", 1))`);
  if (body?.kind === 'json') args.push(`json=${value(body.value)}`);
  if (body?.kind === 'text') args.push(`data=${string(body.text)}.encode()`);
  if (body?.kind === 'file') args.push('data=open("file", "rb")');
  if (body?.kind === 'multipart') args.push(`files=${enclose('[', body.parts.map(part), ']')}`);
  if (streams) args.push('stream=True');

  const call = enclose(`requests.${shorthand ? method.toLowerCase() : 'request'}(`, args, ')');
  const output = streams
    ? 'for line in response.iter_lines():\n    print(line)'
    : 'print(response.status_code, response.text)';
  return `${call.includes('os.environ') ? 'import os\n' : ''}import requests\n\nresponse = ${call}\n${output}`;
}
