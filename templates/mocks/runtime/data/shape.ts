import { getOwn } from '../../../contract/runtime/objects.js';
import { toRegExp } from '../../../contract/runtime/schema/pattern.js';
import { partsOf, refName, refTarget } from '../../../contract/runtime/schema/walk.js';
import type { Direction, Schema, SchemaObject, Schemas, SchemaType } from '../../../contract/runtime/tables/schema.js';

type Keyword = keyof SchemaObject;
type Bound = { [K in Keyword]-?: NonNullable<SchemaObject[K]> extends number ? K : never }[Keyword];

/** In order of preference, for a schema that allows several. */
const TYPES: readonly SchemaType[] = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const IMPLIED_BY: Partial<Record<SchemaType, Keyword[]>> = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties', 'minProperties', 'propertyNames'],
  array: ['items', 'prefixItems', 'contains', 'minItems'],
  string: ['pattern', 'minLength', 'maxLength'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

const NONE: readonly unknown[] = [];

/** Several schemas that all apply to one value, read as one. */
export class Shape {
  readonly roots: readonly Schema[];
  /** The roots as one schema. */
  readonly schema: Schema;
  readonly parts: SchemaObject[];
  /** The named schemas among the parts, outermost first. */
  readonly names: string[];
  /** Empty if nothing can satisfy it. */
  readonly types: SchemaType[];
  /** Whether it is ruled out on purpose, by a `false` schema. */
  readonly forbidden: boolean;
  /** Whether a keyword says or implies what type it has. */
  readonly typed: boolean;
  /** The `anyOf` and `oneOf` lists from which no branch has been chosen yet. */
  readonly unions: Schema[][];
  readonly #schemas: Schemas;
  readonly #chosen: readonly Schema[][];
  readonly #keywords = new Map<string, readonly unknown[]>();
  readonly #derived = new Map<unknown, Shape>();
  #properties: string[] | undefined;
  #required: Set<string> | undefined;

  constructor(roots: readonly Schema[], schemas: Schemas, chosen: readonly Schema[][] = []) {
    this.roots = roots;
    this.schema = roots.length > 1 ? { allOf: [...roots] } : (roots[0] ?? true);
    this.#schemas = schemas;
    this.#chosen = chosen;
    this.parts = [...new Set(roots.flatMap((root) => partsOf(root, schemas)))];
    for (const [keyword, value] of this.parts.flatMap(Object.entries)) {
      if (value !== undefined) this.#keywords.set(keyword, [...(this.#keywords.get(keyword) ?? NONE), value]);
    }
    const references = this.all('$ref');
    this.names = references.map(refName);
    this.unions = [...this.all('oneOf'), ...this.all('anyOf')].filter((union) => !chosen.includes(union));

    const declared = this.all('type').map((type) => [type].flat());
    const implied = TYPES.filter((type) => IMPLIED_BY[type]?.some((keyword) => this.first(keyword) !== undefined));
    const isFalse = [...roots, ...this.all('allOf').flat(), ...references.map((ref) => refTarget(ref, schemas))];
    this.forbidden = isFalse.includes(false);
    this.typed = declared.length > 0 || implied.length > 0;
    this.types = [...new Set<SchemaType>([...implied, ...(declared.length > 0 ? [] : ['string' as const]), ...TYPES])]
      .filter((type) =>
        declared.every((list) => list.includes(type) || (type === 'integer' && list.includes('number'))),
      )
      .filter(() => !this.forbidden);
  }

  all<K extends Keyword>(keyword: K): readonly NonNullable<SchemaObject[K]>[] {
    return (this.#keywords.get(keyword) ?? NONE) as NonNullable<SchemaObject[K]>[];
  }

  first<K extends Keyword>(keyword: K): SchemaObject[K] | undefined {
    return this.all(keyword)[0];
  }

  atLeast(keyword: Bound, otherwise = 0): number {
    return Math.max(otherwise, ...this.all(keyword));
  }

  atMost(keyword: Bound): number {
    return Math.min(...this.all(keyword));
  }

  hasRule(rule: string): boolean {
    return this.parts.some((part) => part['x-tenon-rules']?.includes(rule));
  }

  isHidden(direction: Direction): boolean {
    return this.first(direction === 'request' ? 'readOnly' : 'writeOnly') === true;
  }

  get properties(): string[] {
    this.#properties ??= [...new Set(this.all('properties').flatMap(Object.keys))];
    return this.#properties;
  }

  get required(): ReadonlySet<string> {
    this.#required ??= new Set(this.all('required').flat());
    return this.#required;
  }

  /** With one more schema, which may be the branch that settles a union. */
  and(schema: Schema, union?: Schema[]): Shape {
    const chosen = union ? [...this.#chosen, union] : this.#chosen;
    const create = (): Shape => new Shape([...this.roots, schema], this.#schemas, chosen);
    return typeof schema === 'boolean' ? create() : this.#derive(schema, create);
  }

  property(name: string): Shape {
    const create = (): Shape => {
      const roots = this.parts.flatMap((part) => propertySchemas(part, name));
      return this.#shapeFor(roots.length > 0 ? roots : this.all('unevaluatedProperties'));
    };
    // Other names come from requests and from chance, so remembering them would never end.
    return this.#derived.get(name) ?? (this.properties.includes(name) ? this.#derive(name, create) : create());
  }

  item(index = 0): Shape {
    const place = Math.min(index, this.tupleLength);
    return this.#derive(place, () => {
      const roots = this.parts.flatMap((part) => part.prefixItems?.[place] ?? part.items ?? []);
      return this.#shapeFor(roots.length > 0 ? roots : this.all('unevaluatedItems'));
    });
  }

  get tupleLength(): number {
    return Math.max(0, ...this.all('prefixItems').map((items) => items.length));
  }

  #shapeFor(roots: readonly Schema[]): Shape {
    return roots.length === 1 ? shapeOf(roots[0] as Schema, this.#schemas) : new Shape(roots, this.#schemas);
  }

  #derive(key: unknown, create: () => Shape): Shape {
    const shape = this.#derived.get(key) ?? create();
    this.#derived.set(key, shape);
    return shape;
  }
}

function propertySchemas(part: SchemaObject, name: string): Schema[] {
  const own = getOwn(part.properties, name);
  const found = own === undefined ? [] : [own];
  for (const [pattern, schema] of Object.entries(part.patternProperties ?? {})) {
    if (toRegExp(pattern).test(name)) found.push(schema);
  }
  return found.length === 0 && part.additionalProperties !== undefined ? [part.additionalProperties] : found;
}

const shapes = new WeakMap<Schemas, WeakMap<SchemaObject, Shape>>();

export function shapeOf(schema: Schema, schemas: Schemas): Shape {
  if (typeof schema === 'boolean') return new Shape([schema], schemas);
  const known = shapes.get(schemas) ?? new WeakMap<SchemaObject, Shape>();
  const shape = known.get(schema) ?? new Shape([schema], schemas);
  shapes.set(schemas, known.set(schema, shape));
  return shape;
}
