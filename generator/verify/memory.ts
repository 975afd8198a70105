import { getOwn, getPath, isRecord } from '../../templates/contract/runtime/objects.js';
import type { Schema } from '../../templates/contract/runtime/tables/schema.js';
import type { DataGenerator } from '../../templates/mocks/runtime/data/generator.js';
import type { ModelOperation } from '../model/model.js';
import { type Call, pathNames } from '../requests/call.js';
import { creates, EACH, type Source, type Sources } from '../requests/sources.js';
import type { VerifyOptions } from './options.js';

interface Success {
  call: Call;
  json: unknown;
  location: string | null;
}

/** A real value, and the values of the path that it was found under. */
interface Found {
  value: unknown;
  parents: unknown[];
  created: boolean;
}

export interface KnownPath {
  values: Map<string, unknown>;
  /** Whether the thing at the end of the path was made by this run. */
  created: boolean;
}

const MAX_ITEMS = 10;

/** What the server has answered so far, as a supply of real ids. */
export class Memory {
  readonly #successes = new Map<ModelOperation, Success[]>();
  readonly #sources: Sources;
  readonly #generator: DataGenerator;
  readonly #given: VerifyOptions['values'];

  constructor(sources: Sources, generator: DataGenerator, given: VerifyOptions['values']) {
    this.#sources = sources;
    this.#generator = generator;
    this.#given = given;
  }

  add(success: Success): void {
    const { operation } = success.call;
    this.#successes.set(operation, [...(this.#successes.get(operation) ?? []), success]);
  }

  /** Goes from right to left, since a review's id is real only together with its product's. */
  path(operation: ModelOperation, variant: number): KnownPath {
    const names = pathNames(operation);
    const values = new Map<string, unknown>();
    let created = false;
    for (const [position, name] of [...names.entries()].reverse()) {
      const schema = operation.parameters.find((one) => one.in === 'path' && one.name === name)?.schema ?? true;
      const given = this.#fit(getOwn(this.#given, name), schema);
      if (given !== undefined) values.set(name, given);
      if (values.has(name)) continue;

      const candidates = this.#find(this.#sources.forPathParameter(operation, name), schema);
      const found = candidates[variant % candidates.length];
      if (!found) continue;
      values.set(name, found.value);
      if (position === names.length - 1) created = found.created;
      if (found.parents.length !== position) continue;
      for (const [index, parent] of found.parents.entries()) values.set(names[index] as string, parent);
    }
    return { values, created };
  }

  field(operation: ModelOperation, name: string, schema: Schema, variant: number): unknown {
    const candidates = this.#find(this.#sources.forField(operation, name), schema);
    return this.#fit(getOwn(this.#given, name), schema) ?? candidates[variant % candidates.length]?.value;
  }

  /** For a login: the same fields of an account that this run made. */
  account(body: unknown): Record<string, unknown> | undefined {
    const names = isRecord(body) ? Object.keys(body) : [];
    if (!names.some((name) => /password/i.test(name))) return undefined;
    const earlier = [...this.#successes.values()]
      .flatMap((successes) => successes.map(({ call }) => call.input.body))
      .find(
        (sent) =>
          isRecord(sent) && Object.keys(sent).length > names.length && names.every((name) => Object.hasOwn(sent, name)),
      );
    return earlier ? Object.fromEntries(names.map((name) => [name, getPath(earlier, [name])])) : undefined;
  }

  #find(sources: readonly Source[], schema: Schema): Found[] {
    const found = new Map<unknown, Found>();
    for (const source of sources) {
      for (const { call, json, location } of this.#successes.get(source.operation) ?? []) {
        const parents = pathNames(call.operation).map((name) => getOwn(call.input.path, name));
        const inBody = source.path ? valuesAt(json, source.path) : [];
        for (const raw of inBody.length === 0 && creates(source) ? [lastSegment(location)] : inBody) {
          const value = this.#fit(raw, schema);
          if (value !== undefined && !found.has(value)) found.set(value, { value, parents, created: creates(source) });
        }
      }
    }
    return [...found.values()];
  }

  /** An id may be a number in one place and text in another. */
  #fit(value: unknown, schema: Schema): unknown {
    if (value === undefined || value === '' || typeof value === 'object') return undefined;
    const text = String(value);
    const numbers = /^-?\d+$/.test(text) ? [Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)] : [];
    return [value, text, ...numbers].find((one) => this.#generator.fits(schema, one, 'request'));
  }
}

function valuesAt(value: unknown, [step, ...rest]: readonly string[]): unknown[] {
  if (step === undefined) return value === undefined ? [] : [value];
  if (step !== EACH) return valuesAt(getPath(value, [step]), rest);
  return Array.isArray(value) ? value.slice(0, MAX_ITEMS).flatMap((item) => valuesAt(item, rest)) : [];
}

function lastSegment(location: string | null): string | undefined {
  try {
    return decodeURIComponent(location?.split(/[?#]/)[0]?.split('/').findLast(Boolean) ?? '');
  } catch {
    return undefined;
  }
}
