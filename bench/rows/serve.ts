import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HTTP_METHODS } from '../../generator/load/structure.js';
import { catalogueFiles, INVALID_POST, POST, PRODUCTS } from '../catalogue.js';
import { installedPackages } from '../generators.js';
import { compareUnderLoad, sendOnce } from '../load.js';
import { costFigures, type Row } from '../results.js';
import { alternate } from '../rounds.js';
import { program, scratchFile } from '../scratch.js';
import { type Server, type ServerCommand, whileServing, withServers } from '../servers.js';
import { realContracts } from '../tools.js';

const LIST = { path: '/products?limit=100' };

const serving =
  (name: string, ...args: string[]): ServerCommand =>
  (port) => [program(name), port, ...args];

const serverIn = (folder: string): string => join(folder, 'packages/server/dist/index.js');

async function assertRightAnswers(servers: Server[]): Promise<void> {
  for (const server of servers) {
    assert.equal((await sendOnce(server, INVALID_POST)).status, 400);
    assert.deepEqual(await sendOnce(server, POST), { status: 201, body: PRODUCTS[0] });
    assert.deepEqual(await sendOnce(server, LIST), { status: 200, body: PRODUCTS });
  }
}

export const requests: Row = {
  description: 'Requests a second, against Fastify routes written by hand',
  rounds: 7,
  async run(rounds) {
    const { contract, schemas, products } = catalogueFiles();
    const folder = await installedPackages({ file: contract, lastOperation: /createProduct/ }, ['server']);
    const tenon = serving('tenon-server', serverIn(folder), products);
    const byHand = serving('fastify-server', schemas, products);

    const options = { rounds, atLeast: 0.95 };
    const against = 'Fastify by hand';

    const withDefaults = await withServers(folder, [tenon, byHand], async (servers) => {
      await assertRightAnswers(servers);
      return [
        { work: 'A validated POST', against, figures: await compareUnderLoad(servers, POST, options) },
        { work: 'A list of 100 items', against, figures: await compareUnderLoad(servers, LIST, options) },
      ];
    });

    // The routes written by hand send no request id, so this shows what that header costs.
    const noId = scratchFile('options.json', JSON.stringify({ requestIdHeader: false }));
    const plain = serving('tenon-server', serverIn(folder), products, noId);
    const figures = await withServers(folder, [plain, byHand], async (servers) => {
      await assertRightAnswers(servers);
      return compareUnderLoad(servers, POST, options);
    });
    return [...withDefaults, { work: 'That POST, with no request id', against, figures }];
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
