// Judges responses by the original document and plain Ajv. Nothing here comes from Tenon's model or validator.
import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';

type Node = Record<string, unknown>;

export interface Received {
  status: number;
  contentType: string | undefined;
  text: string | undefined;
}

/** `unchecked` is a body that is not JSON: only its status and media type can be judged. */
export type Verdict = { kind: 'valid' | 'unchecked' } | { kind: 'invalid'; cause: string };

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && !Array.isArray(value);

const ONE = [
  'items',
  'additionalProperties',
  'not',
  'if',
  'then',
  'else',
  'contains',
  'propertyNames',
  'unevaluatedProperties',
];
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', 'dependentSchemas'];
const NUMBERS =
  'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems minProperties maxProperties'.split(
    ' ',
  );
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];

/** A pattern in another dialect cannot judge anything. */
function regExp(pattern: string): RegExp {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags);
    } catch {}
  }
  return /(?:)/;
}

export class Judge {
  readonly #document: Node;
  readonly #isOld: boolean;
  readonly #ids = new Map<string, string>();
  readonly #compiled = new Map<unknown, ValidateFunction>();
  readonly #ajv = new Ajv2020({
    strict: false,
    logger: false,
    validateSchema: false,
    inlineRefs: false,
    multipleOfPrecision: 9,
    code: { optimize: false, regExp: Object.assign(regExp, { code: 'regExp' }) },
  });

  constructor(document: Node) {
    this.#document = document;
    this.#isOld = String(document.openapi).startsWith('3.0');
    formats.default(this.#ajv);
  }

  judge(path: string, method: string, { status, contentType = '', text }: Received): Verdict {
    const operation = this.#follow(this.#follow(this.#follow(this.#document.paths)[path])[method.toLowerCase()]);
    const responses = this.#follow(operation.responses);
    const declared = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default;
    if (declared === undefined) return { kind: 'invalid', cause: `status ${status} is not declared` };
    const content = Object.entries(this.#follow(this.#follow(declared).content));
    if (content.length === 0 || [204, 205, 304].includes(status) || method === 'HEAD') return { kind: 'valid' };

    const essence = (type: string): string => (type.split(';')[0] as string).trim().toLowerCase();
    const sent = essence(contentType);
    const ranges = [sent, sent.replace(/\/.*/, '/*'), sent.replace(/\/.*\+/, '/*+'), '*/*'];
    const media = ranges.map((range) => content.find(([type]) => essence(type) === range)).find(Boolean)?.[1];
    if (media === undefined) return { kind: 'invalid', cause: `media type ${sent} is not declared` };
    if (!/[/+]json$/.test(sent) || text === undefined) return { kind: 'unchecked' };

    const { schema = true } = this.#follow(media);
    const validate = this.#compiled.get(schema) ?? this.#ajv.compile(this.#convert(schema));
    this.#compiled.set(schema, validate);
    if (validate(JSON.parse(text))) return { kind: 'valid' };
    const error = validate.errors?.at(-1);
    const several = error?.keyword === 'oneOf' && error.params.passingSchemas ? ' (several match)' : '';
    return { kind: 'invalid', cause: `${error?.instancePath || 'the body'} ${error?.message}${several}` };
  }

  #target(ref: string): unknown {
    const keys = decodeURIComponent(ref)
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    return keys.reduce<unknown>((node, key) => (node as Node | undefined)?.[key], this.#document);
  }

  #follow(value: unknown, hops = 0): Node {
    if (!isNode(value)) return {};
    return typeof value.$ref === 'string' && hops < 20 ? this.#follow(this.#target(value.$ref), hops + 1) : value;
  }

  #idOf(ref: string): string {
    let id = this.#ids.get(ref);
    if (id === undefined) {
      id = `schema${this.#ids.size}`;
      this.#ids.set(ref, id);
      this.#ajv.addSchema(this.#convert(this.#target(ref)), id);
    }
    return id;
  }

  /** An OpenAPI schema as JSON Schema 2020-12, read for a response. `discriminator` is a hint, and is left out. */
  #convert(schema: unknown): Node | boolean {
    if (!isNode(schema)) return schema !== false;
    const plain: Node = typeof schema.$ref === 'string' ? { $ref: this.#idOf(schema.$ref) } : {};
    if (!('$ref' in plain && this.#isOld)) this.#copyKeywords(schema, plain);
    return schema.nullable === true ? { anyOf: [{ type: 'null' }, plain] } : plain;
  }

  #copyKeywords(schema: Node, plain: Node): void {
    const { type, required, properties } = schema;
    for (const key of ONE) if (schema[key] !== undefined) plain[key] = this.#convert(schema[key]);
    for (const key of LISTS) {
      if (Array.isArray(schema[key]) && schema[key].length > 0)
        plain[key] = schema[key].map((each) => this.#convert(each));
    }
    for (const key of MAPS) {
      if (isNode(schema[key]))
        plain[key] = Object.fromEntries(Object.entries(schema[key]).map(([name, each]) => [name, this.#convert(each)]));
    }
    for (const key of NUMBERS) if (typeof schema[key] === 'number') plain[key] = schema[key];
    for (const key of ['pattern', 'format']) if (typeof schema[key] === 'string') plain[key] = schema[key];
    if (schema.exclusiveMinimum === true && 'minimum' in plain) plain.exclusiveMinimum = plain.minimum;
    if (schema.exclusiveMaximum === true && 'maximum' in plain) plain.exclusiveMaximum = plain.maximum;
    if (schema.uniqueItems === true) plain.uniqueItems = true;
    if (Array.isArray(schema.enum) && schema.enum.length > 0) plain.enum = schema.enum;
    if ('const' in schema) plain.const = schema.const;
    if ([type].flat().every((each) => TYPES.includes(each as string))) plain.type = type;
    // A required `writeOnly` property is required in requests only.
    if (Array.isArray(required))
      plain.required = required.filter((name) => !this.#follow(this.#follow(properties)[name]).writeOnly);
  }
}
