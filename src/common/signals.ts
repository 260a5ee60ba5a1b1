// What SIGINT and SIGTERM do. They end the process at once, unless a command asks here to wind down
// first or to remove what it has not finished.
import { rmSync } from 'node:fs';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
export type StopSignal = (typeof STOP_SIGNALS)[number];

/** Under npm, or in a container with a terminal, one press of Ctrl-C arrives twice within this time. */
const ECHO_MS = 500;

const unfinished = new Set<string>();
let windDown:
  { on: readonly StopSignal[]; start: (signal: StopSignal) => void; at?: number } | undefined;

/** Dies of the signal itself. `process.exit` would wait for ever for a read from an idle pipe. */
function end(signal: StopSignal): void {
  try {
    for (const path of unfinished) rmSync(path, { recursive: true, force: true });
  } finally {
    process.removeAllListeners(signal).kill(process.pid, signal);
  }
}

function onSignal(signal: StopSignal): void {
  if (!windDown?.on.includes(signal)) return end(signal);
  if (windDown.at === undefined) {
    windDown.at = performance.now();
    windDown.start(signal);
  } else if (signal === 'SIGINT' && performance.now() - windDown.at > ECHO_MS) end(signal);
}

/** From now on a signal waits for the event loop, so it cannot cut a synchronous write short. */
export function deferSignals(): void {
  for (const signal of STOP_SIGNALS) {
    if (!process.listeners(signal).includes(onSignal as () => void)) process.on(signal, onSignal);
  }
}

/** The first of the given signals calls `start` and ends nothing. A later Ctrl-C ends the process. */
export function windDownOn(on: readonly StopSignal[], start: (signal: StopSignal) => void): void {
  windDown = { on, start };
  deferSignals();
}

/** Does work that fills a file or folder, which is removed if a signal ends the process meanwhile. */
export async function removedIfStopped<Value>(
  path: string,
  work: () => Promise<Value>,
): Promise<Value> {
  deferSignals();
  unfinished.add(path);
  try {
    return await work();
  } finally {
    unfinished.delete(path);
  }
}
