import { createRequire, Module } from 'node:module';
import type * as Core from '@stoplight/spectral-core';

const entry = createRequire(import.meta.url).resolve('@stoplight/spectral-core');
const require = createRequire(entry);

/** A module that is loaded when one of its exports is first read. */
function deferred(name: string): object {
  return new Proxy({}, { get: (_, key) => key === '__esModule' || require(name)[key] });
}

/**
 * Half of Spectral's start-up goes on its parsers and its resolver, which a parsed and bundled document rarely needs,
 * and on a polyfill for what Node has. It gets stand-ins for these, which nothing else sees.
 */
function loadSpectral(): typeof Core {
  const rarelyUsed = ['@stoplight/spectral-parsers', '@stoplight/spectral-ref-resolver'];
  const standIns: [file: string, exports: object][] = [
    ...rarelyUsed.map((name): [string, object] => [require.resolve(name), deferred(name)]),
    [require.resolve('es-aggregate-error'), AggregateError],
  ];
  const unloaded = standIns.filter(([file]) => !require.cache[file]);
  for (const [file, exports] of unloaded) {
    require.cache[file] = Object.assign(new Module(file), { exports, loaded: true });
  }
  try {
    return require(entry);
  } finally {
    for (const [file] of unloaded) delete require.cache[file];
  }
}

export const spectral: typeof Core = loadSpectral();
