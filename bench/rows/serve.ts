import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HTTP_METHODS } from '../../generator/load/structure.js';
import { catalogueFiles, newProduct, PRODUCTS } from '../catalogue.js';
import { installedPackages } from '../generators.js';
import { compareUnderLoad, sendOnce } from '../load.js';
import { costFigures, type Result, type Row } from '../results.js';
import { alternate } from '../rounds.js';
import { emptyProject, program, scratchFile } from '../scratch.js';
import { HOST, type Server, type ServerCommand, whileServing } from '../servers.js';
import { commandOf, PEERS, realContracts, TENON } from '../tools.js';

const POST = { path: '/products', body: newProduct(0) };
const INVALID_POST = { path: '/products', body: { ...newProduct(0), sku: 'wrong' } };
const LIST = { path: '/products?limit=100' };

const serving =
  (name: string, ...args: string[]): ServerCommand =>
  (port) => [program(name), port, ...args];

const serverIn = (folder: string): string => join(folder, 'packages/server/dist/index.js');

function withServers(
  cwd: string,
  [tenon, other]: [ServerCommand, ServerCommand],
  use: (servers: [Server, Server]) => Promise<Result[]>,
): Promise<Result[]> {
  return whileServing(tenon, cwd, (first) => whileServing(other, cwd, (second) => use([first, second])));
}

async function assertValidates(server: Server): Promise<void> {
  const { status } = await sendOnce(server, INVALID_POST);
  assert(status === 400 || status === 422, `An invalid body got ${status}.`);
}

export const requests: Row = {
  description: 'Requests a second, against Fastify routes written by hand',
  rounds: 7,
  async run(rounds) {
    const { contract, schemas, products } = catalogueFiles();
    const folder = await installedPackages({ file: contract, lastOperation: /createProduct/ }, ['server']);
    const tenon = serving('tenon-server', serverIn(folder), products);
    const byHand = serving('fastify-server', schemas, products);

    return withServers(folder, [tenon, byHand], async (servers) => {
      for (const server of servers) {
        await assertValidates(server);
        assert.deepEqual(await sendOnce(server, POST), { status: 201, body: PRODUCTS[0] });
        assert.deepEqual(await sendOnce(server, LIST), { status: 200, body: PRODUCTS });
      }
      const options = { rounds, atLeast: 0.95 };
      const against = 'Fastify by hand';
      return [
        { work: 'A validated POST', against, figures: await compareUnderLoad(servers, POST, options) },
        { work: 'A list of 100 items', against, figures: await compareUnderLoad(servers, LIST, options) },
      ];
    });
  },
};

/** A route for each operation. Parameters are numbered, as Fastify wants one name for each position. */
function routesOf(file: string): { method: string; url: string }[] {
  const { paths }: { paths: Record<string, object> } = JSON.parse(readFileSync(file, 'utf8'));
  const taken = new Set<string>();
  return Object.entries(paths).flatMap(([path, item]) =>
    HTTP_METHODS.filter((method) => method in item).map((method) => {
      let url = path.replace(/[^/]*\{[^/]*/g, (_, offset: number) => `:p${path.slice(0, offset).split('/').length}`);
      // Templates that differ only in their parameters' names.
      while (taken.has(method + url)) url += '/again';
      taken.add(method + url);
      return { method: method.toUpperCase(), url };
    }),
  );
}

export const start: Row = {
  description: 'Starting the server for GitHub, against bare Fastify',
  rounds: 9,
  async run(rounds) {
    const { github } = realContracts();
    const cwd = await installedPackages(github, ['server']);
    const routes = scratchFile('routes.json', JSON.stringify(routesOf(github.file)));
    const costOf = (command: ServerCommand) => () =>
      whileServing(command, cwd, async (server) => {
        const cost = await server.cost();
        assert.equal((await sendOnce(server, { path: '/repos/owner/name' })).status, 501);
        return cost;
      });
    const measured = await alternate(
      rounds,
      costOf(serving('tenon-server', serverIn(cwd))),
      costOf(serving('bare-fastify', routes)),
    );
    return [{ work: 'Server start on GitHub', against: 'Bare Fastify', figures: costFigures(measured, { wall: 2 }) }];
  },
};

export const mock: Row = {
  description: 'Requests a second of tenon mock, against Prism',
  rounds: 3,
  async run(rounds) {
    const { contract } = catalogueFiles();
    const mocking =
      (command: string, ...flags: string[]): ServerCommand =>
      (port) => [command, 'mock', contract, '--host', HOST, '--port', port, ...flags];
    const tenon = mocking(TENON, '--quiet');
    // Static answers are Prism's default, and its quicker mode.
    const prism = mocking(
      commandOf(PEERS, '@stoplight/prism-cli', 'prism'),
      '--multiprocess=false',
      '--verboseLevel=silent',
    );

    return withServers(emptyProject('mock'), [tenon, prism], async (servers) => {
      const list = { path: '/products' };
      for (const server of servers) {
        await assertValidates(server);
        assert.match(JSON.stringify((await sendOnce(server, list)).body), /^\[\{.*"sku":/);
      }
      const options = { rounds, atLeast: 5 };
      return [
        { work: '`tenon mock`, a list', against: 'Prism', figures: await compareUnderLoad(servers, list, options) },
        { work: '`tenon mock`, a POST', against: 'Prism', figures: await compareUnderLoad(servers, POST, options) },
      ];
    });
  },
};
