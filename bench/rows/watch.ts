import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TENON_ROOT } from '../../generator/installation.js';
import { until, whileRunning } from '../processes.js';
import type { Row } from '../results.js';
import { median } from '../rounds.js';
import { emptyProject, TENON } from '../scratch.js';

/** Between saves, as a person would leave. */
const PAUSE = 1000;

function withProperty(contract: string, name: string): string {
  const changed = contract.replace(
    /^ {4}Product:\n(?: {6}.*\n)*? {6}properties:\n/m,
    `$&        ${name}: { type: boolean }\n`,
  );
  assert.notEqual(changed, contract, 'The shop has no schema Product with properties.');
  return changed;
}

export const watch: Row = {
  description: 'From saving the shop contract to its new types, under --watch',
  rounds: 11,
  async run(rounds) {
    const cwd = emptyProject('watch');
    cpSync(join(TENON_ROOT, 'spec'), join(cwd, 'spec'), { recursive: true });
    const file = join(cwd, 'spec/openapi.yaml');
    const contract = readFileSync(file, 'utf8');
    const declarations = join(cwd, 'packages/contract/dist/types.d.ts');

    const delays: number[] = [];
    await whileRunning([TENON, 'generate', '--watch'], { cwd, ready: /Watching/ }, async () => {
      while (delays.length < rounds) {
        await setTimeout(PAUSE);
        const name = `added${delays.length}`;
        const changed = withProperty(contract, name);
        const savedAt = performance.now();
        writeFileSync(file, changed);
        await until(`the property ${name}`, () => readFileSync(declarations, 'utf8').includes(`${name}?: boolean`));
        delays.push(performance.now() - savedAt);
      }
    });
    return [
      {
        work: 'Saving the shop under `--watch`',
        figures: [
          { measure: 'Time to new types', unit: 'ms', tenon: median(delays), target: { atMost: 200 } },
          { measure: 'The slowest save', unit: 'ms', tenon: Math.max(...delays) },
        ],
      },
    ];
  },
};
