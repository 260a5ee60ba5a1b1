import type { ImportOptions } from '../../schemas/import.js';
import { refusal } from '../common/messages/refusal.js';
import type { PooledContext } from '../engine/planning/computation/context.js';
import type { PlainRow } from '../import/plain-table.js';
import type { IMPORT_TASKS, Upload } from '../import/tasks.js';
import type { WorkerFile } from '../threads/shared/tasks.js';

const IMPORT_WORKER: WorkerFile<typeof IMPORT_TASKS> = { name: 'import' };
/** For a caller who sets no limit. */
const MAX_SECONDS = 86_400;

/** Parsers cannot be asked to stop, so at the time limit their thread is ended, and the pool replaces it. */
async function inTime<Result>(
  { timeLimit, abandon }: PooledContext,
  read: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const seconds = Math.min(timeLimit.maxSeconds, MAX_SECONDS);
  const late = new AbortController();
  const timer = setTimeout(
    () => late.abort(refusal('import_too_slow', '', { seconds })),
    seconds * 1000,
  );
  const signal = AbortSignal.any([late.signal, abandon ?? late.signal]);
  try {
    return await read(signal);
  } finally {
    clearTimeout(timer);
  }
}

/** Reads files on a worker, and gives the import's answer as JSON text. */
export function readNetwork(
  upload: Upload,
  options: ImportOptions,
  context: PooledContext,
): Promise<string> {
  return inTime(context, (signal) =>
    context.pool.runner(IMPORT_WORKER, 'long', signal).run('readUpload', { upload, options }),
  );
}

/** Reads delimited text or a workbook's first sheet on a worker, as rows of cell texts. */
export function readRows(bytes: Uint8Array, context: PooledContext): Promise<PlainRow[]> {
  return inTime(context, (signal) =>
    context.pool.runner(IMPORT_WORKER, 'long', signal).run('readPlainTable', { bytes }),
  );
}
