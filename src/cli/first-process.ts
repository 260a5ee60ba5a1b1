// Linux drops every signal that a container's first process does not handle, and a handler cannot
// run while the main thread is busy. So that process only passes signals on to a child, which does
// the work and stops as it would anywhere else.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { STOP_SIGNALS } from '../common/signals.js';

/** The standard streams, and any other open file that an argument names, as a shell's `<(…)` does. */
function descriptors(args: string[]): (number | 'ignore')[] {
  const named = args.flatMap((arg) => /\/fd\/(\d+)$/.exec(arg)?.[1] ?? []).map(Number);
  const passed = [0, 1, 2, ...named.filter((fd) => existsSync(`/proc/self/fd/${fd}`))];
  return Array.from({ length: Math.max(...passed) + 1 }, (_, fd) =>
    passed.includes(fd) ? fd : 'ignore',
  );
}

/** Runs this command again as a child, and returns its exit code as a shell would give it. */
export async function runAsChild(): Promise<number> {
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: descriptors(args) });
  const [code, signal] = await once(child, 'exit');
  return code ?? 128 + constants.signals[signal as NodeJS.Signals];
}
