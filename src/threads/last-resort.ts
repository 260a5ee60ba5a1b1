import { setMaxListeners } from 'node:events';

const PATIENCE_MILLISECONDS = 700;

/**
 * A signal that ends the threads of abandoned work which has not stopped by itself. Most tasks look
 * at a stop flag, but an invitation, or setting up a policy, runs in one piece.
 */
export function lastResort(abandon: AbortSignal): { signal: AbortSignal; standDown(): void } {
  const end = new AbortController();
  setMaxListeners(0, end.signal);
  let timer: NodeJS.Timeout | undefined;
  const wait = (): void => {
    timer = setTimeout(() => end.abort(abandon.reason), PATIENCE_MILLISECONDS);
  };
  abandon.addEventListener('abort', wait);
  return {
    signal: end.signal,
    standDown() {
      abandon.removeEventListener('abort', wait);
      clearTimeout(timer);
    },
  };
}
