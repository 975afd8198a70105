import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { TENON_ROOT } from '../../generator/installation.js';

export interface Job {
  id: number;
  json: string;
}

export type Outcome = { id: number; text: string } | { id: number; error: unknown };

const pending = new Map<number, Waiter>();
let worker: Worker | undefined;
let nextId = 0;
let latest: { json: string; text: string } | undefined;

interface Waiter {
  resolve(text: string): void;
  reject(error: unknown): void;
}

/** Kept for the next run of `--watch`, since loading TypeScript is most of the work. It holds the process only when busy. */
function startWorker(): Worker {
  const started = new Worker(join(TENON_ROOT, 'dist/templates/paths/worker.js'), { execArgv: [] });
  started.on('message', (outcome: Outcome) => {
    const job = pending.get(outcome.id);
    pending.delete(outcome.id);
    if (pending.size === 0) started.unref();
    if ('text' in outcome) job?.resolve(outcome.text);
    else job?.reject(outcome.error);
  });
  started.on('error', (error) => {
    worker = undefined;
    for (const job of pending.values()) job.reject(error);
    pending.clear();
  });
  return started;
}

/** Runs openapi-typescript off the main thread. */
export async function runOpenapiTypescript(document: object): Promise<string> {
  const json = JSON.stringify(document);
  if (latest?.json === json) return latest.text;
  const text = await new Promise<string>((resolve, reject) => {
    const job: Job = { id: nextId++, json };
    pending.set(job.id, { resolve, reject });
    worker ??= startWorker();
    worker.ref();
    worker.postMessage(job);
  });
  latest = { json, text };
  return text;
}
