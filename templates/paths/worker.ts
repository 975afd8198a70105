import { parentPort } from 'node:worker_threads';
import type { astToString, GlobalContext, OpenAPI3 } from 'openapi-typescript';
import type { Job, Outcome } from './openapi-typescript.js';

type Transform = (document: OpenAPI3, context: GlobalContext) => Parameters<typeof astToString>[0];

// The package's entry point would load a linter and a bundler, which a normalised document has no use for.
const load = (module: string) => import(`openapi-typescript/dist/${module}.mjs`);
const toText: typeof astToString = (await load('lib/ts')).astToString;
const transformSchema: Transform = (await load('transform/index')).default;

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
