// Loaded ahead of every measured program, Tenon's and the peers' alike.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

/** Both figures cover all threads. */
function report(): void {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  writeSync(2, `\nresource-usage ${(userCPUTime + systemCPUTime) / 1000} ${maxRSS / 1024}\n`);
}

if (isMainThread) process.on('exit', report).on('SIGUSR2', report);
