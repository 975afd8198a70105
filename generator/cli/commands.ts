import type { Command } from './command.js';

export interface CommandEntry {
  summary: string;
  /** Lazy, so that start-up pays for one command only. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS: ReadonlyMap<string, CommandEntry> = new Map(
  Object.entries({
    init: { summary: 'Start a workspace with a starter contract', load: () => import('./commands/init.js') },
    generate: { summary: 'Turn the contract into packages', load: () => import('./commands/generate.js') },
    scaffold: { summary: 'Add the handler stubs that a server lacks', load: () => import('./commands/scaffold.js') },
    lint: { summary: 'Check the contract', load: () => import('./commands/lint.js') },
    mock: { summary: 'Serve a mock of the API', load: () => import('./commands/mock.js') },
    docs: { summary: 'Serve the API reference', load: () => import('./commands/docs.js') },
    diff: { summary: 'Compare the contract with an earlier version', load: () => import('./commands/diff.js') },
    verify: { summary: 'Check a running server against the contract', load: () => import('./commands/verify.js') },
  }),
);
