import { fromPointer } from '../json-pointer.js';
import { getPath } from '../objects.js';
import { keywordOf } from '../schema/walk.js';
import type { Envelope } from '../tables/conventions.js';
import type { Schema, Schemas } from '../tables/schema.js';
import { put, putRequestFacts } from './envelope.js';
import type { RequestIssue } from './http-error.js';
import type { RequestHead } from './message-types.js';
import type { Problem } from './problem.js';
import { isRequiredAt, schemaAt } from './schema-paths.js';

const fieldOf = (issue: RequestIssue): string => fromPointer(issue.pointer).join('.') || issue.in;

function codeOf({ code, status, title }: Problem, { success, failure, codeType }: Envelope): unknown {
  const type = codeType ?? typeof (success ?? failure ?? code ?? status);
  if (type === 'boolean') return failure ?? !success;
  const declared = code ?? failure;
  if (type !== 'string') return declared ?? status;
  return String(declared ?? title.toUpperCase().replaceAll(' ', '_'));
}

/** In `{ status: 'success' | 'error' }` the schema lists the codes, and has no room for the catalogue's. */
function fitted(code: unknown, { success, failure }: Envelope, schema: Schema = true, schemas: Schemas = {}): unknown {
  const only = keywordOf(schema, 'const', schemas);
  const listed = (only === undefined ? keywordOf(schema, 'enum', schemas) : [only])?.filter(
    (value) => value !== success,
  );
  if (!listed?.length || listed.some((value) => value === code)) return code;
  return failure ?? (listed.length === 1 ? listed[0] : code);
}

/** Where the envelope has no place for details, the message has to say what is wrong. */
function messageOf({ detail, errors, code }: Problem, envelope: Envelope): string {
  if (!errors?.length || envelope.details || code !== undefined) return detail;
  return errors.map((issue) => `${fieldOf(issue)}: ${issue.message}`).join('; ');
}

function detailOf(issue: RequestIssue, { detailKeys = {} }: Envelope): object {
  const { field = 'field', code = 'code', message = 'message' } = detailKeys;
  return { [field]: fieldOf(issue), [code]: issue.code, [message]: issue.message };
}

/** The wire body of an error. `schema` is what the contract declares for its status, if anything. */
export function wrapProblem(
  envelope: Envelope,
  problem: Problem,
  head: RequestHead,
  schema: Schema | undefined,
  schemas: Schemas,
): Record<string, unknown> {
  const body: Record<string, unknown> = {};
  put(body, envelope.flag, false);
  put(
    body,
    envelope.code,
    fitted(codeOf(problem, envelope), envelope, schemaAt(schema, envelope.code ?? [], schemas), schemas),
  );
  put(body, envelope.message, messageOf(problem, envelope));
  put(
    body,
    envelope.details,
    problem.errors?.map((issue) => detailOf(issue, envelope)),
  );
  put(body, envelope.args, problem.args);
  putRequestFacts(body, envelope, head);

  const blanks = [
    { path: envelope.data, blank: null },
    { path: envelope.details ?? [], blank: [] },
    { path: envelope.args ?? [], blank: {} },
  ];
  for (const { path, blank } of blanks) {
    if (getPath(body, path) === undefined && isRequiredAt(schema, path, schemas)) put(body, path, blank);
  }
  return body;
}
