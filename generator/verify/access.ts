import { getOwn, isRecord, mapValues } from '../../templates/contract/runtime/objects.js';
import type { SecurityScheme } from '../../templates/contract/runtime/tables/contract.js';
import { usageError } from '../cli/usage-error.js';
import type { Model } from '../model/model.js';
import { authVariable, type VerifyOptions } from './options.js';

const HIDDEN = 'REDACTED';

const isBasic = (scheme: SecurityScheme): boolean => scheme.type === 'http' && scheme.scheme === 'basic';

/** The credentials and extra headers of a run, and every secret that must stay out of its report. */
export class Access {
  /** As they go on the wire, by scheme name. */
  readonly credentials: Map<string, string> = new Map();
  readonly headers: Headers;
  readonly #secrets = new Set<string>();

  constructor({ securitySchemes }: Model, { auth = {}, headers = {} }: VerifyOptions) {
    const names = Object.keys(securitySchemes);
    if (Object.keys(auth).some((name) => !names.includes(name))) {
      // The unknown name is not repeated: it may be a token that was given without one.
      const fix =
        names.length > 0 ? `The contract has ${names.join(', ')}.` : 'The contract has none; send a header instead.';
      throw usageError('unknown-scheme', 'A credential names no security scheme of the contract.', fix);
    }
    this.headers = toHeaders(headers);
    const asGiven = new Headers(this.headers);
    for (const [, value] of asGiven) this.remember(value);

    for (const [name, scheme] of Object.entries(securitySchemes)) {
      const given = getOwn(auth, name) || process.env[authVariable(name)];
      const inHeader = this.#takeHeader(scheme, asGiven);
      const credential = given && isBasic(scheme) ? Buffer.from(given).toString('base64') : given?.trim() || inHeader;
      if (!credential) continue;
      if (/[^ -~]/.test(credential)) {
        throw usageError('invalid-credential', `The credential for ${name} holds a control or non-ASCII character.`);
      }
      this.credentials.set(name, credential);
      for (const secret of [credential, encodeURIComponent(credential), given]) this.remember(secret);
    }
  }

  /** A header that carries a scheme's credential counts as that, so requests without credentials really lack it. */
  #takeHeader(scheme: SecurityScheme, given: Headers): string | undefined {
    if (scheme.type === 'mutualTLS' || (scheme.type === 'apiKey' && scheme.in !== 'header')) return undefined;
    const name = scheme.type === 'apiKey' ? scheme.name.toLowerCase() : 'authorization';
    const lead = scheme.type === 'apiKey' ? '' : `${scheme.type === 'http' ? scheme.scheme : 'bearer'} `;
    const value = [...given].find(([key]) => key === name)?.[1];
    if (!value?.toLowerCase().startsWith(lead)) return undefined;
    this.headers.delete(name);
    return value.slice(lead.length);
  }

  remember(secret: unknown): void {
    // Hiding every "1" or "en" would garble the report and protect nothing.
    if (typeof secret === 'string' && secret.length > 3) this.#secrets.add(secret);
  }

  hideIn(text: string): string {
    const longestFirst = [...this.#secrets].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((hidden, secret) => hidden.replaceAll(secret, HIDDEN), text);
  }

  hideInValue<Value>(value: Value): Value {
    if (typeof value === 'string') return (this.#secrets.has(value) ? HIDDEN : value) as Value;
    if (Array.isArray(value)) return value.map((item) => this.hideInValue(item)) as Value;
    if (!isRecord(value) || value instanceof Blob) return value;
    return mapValues(value, (item) => this.hideInValue(item)) as Value;
  }
}

function toHeaders(headers: Record<string, string>): Headers {
  try {
    return new Headers(headers);
  } catch {
    throw usageError(
      'invalid-header',
      'A header has a name or a value that HTTP cannot carry.',
      'Write it as "Name: value".',
    );
  }
}
