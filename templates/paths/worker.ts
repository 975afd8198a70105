import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import type { astToString, GlobalContext, OpenAPI3 } from 'openapi-typescript';
import type { Job, Outcome } from './openapi-typescript.js';

type Transform = (document: OpenAPI3, context: GlobalContext) => Parameters<typeof astToString>[0];

// The package's entry point would load a linter and a bundler, which a normalised document has no use for.
// `require` takes a third of the time of `import`, which first scans all of TypeScript for its exports.
const require = createRequire(import.meta.url);
const toText: typeof astToString = require('openapi-typescript/dist/lib/ts.cjs').astToString;
const transformSchema: Transform = require('openapi-typescript/dist/transform/index.cjs');

function print(document: OpenAPI3): string {
  const context = {
    discriminators: { objects: {}, refsHandled: [] },
    injectFooter: [],
    silent: true,
    resolve: () => undefined,
  };
  return toText(transformSchema(document, context as unknown as GlobalContext));
}

parentPort?.on('message', ({ id, json }: Job) => {
  let outcome: Outcome;
  try {
    outcome = { id, text: print(JSON.parse(json)) };
  } catch (error) {
    outcome = { id, error };
  }
  parentPort?.postMessage(outcome);
});
