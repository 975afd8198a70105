import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { TENON_ROOT } from '../../installation.js';

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface Finished {
  /** Null if a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, in the order of arrival. */
  output: string;
}

export interface Running {
  child: ChildProcess;
  /** Both streams so far. */
  output(): string;
  /** Waits for a match in what was printed after the previous match. Fails if the process ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  finished: Promise<Finished>;
  stop(signal?: NodeJS.Signals): Promise<Finished>;
}

export const TENON_BIN: string = join(TENON_ROOT, 'bin/tenon.js');

export function startProcess(file: string, args: string[], { cwd, env }: RunOptions = {}): Running {
  const child = spawn(file, args, {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { stdout: '', stderr: '', output: '' };
  let wake = () => {};
  let ended = false;
  let consumed = 0;

  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      printed[name] += text;
      printed.output += text;
      wake();
    });
  }
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      ended = true;
      wake();
      resolve({ code, ...printed });
    });
  });

  return {
    child,
    finished,
    output: () => printed.output,
    async waitFor(pattern) {
      for (;;) {
        const match = pattern.exec(printed.output.slice(consumed));
        if (match) {
          consumed += match.index + match[0].length;
          return match;
        }
        if (ended) throw new Error(`The process ended without printing ${pattern}:\n${printed.output}`);
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return finished;
    },
  };
}

/** Starts the real command, for one that serves or watches. The test must `stop` it. */
export function startTenon(args: string[], options?: RunOptions): Running {
  return startProcess(process.execPath, [TENON_BIN, ...args], options);
}

/** Runs the real command to its end. */
export function runTenon(args: string[], options?: RunOptions): Promise<Finished> {
  return startTenon(args, options).finished;
}
