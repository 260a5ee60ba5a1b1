// How the library makes a call: it checks the request as a route does, and runs it on threads of its own.
import type { Static, TSchema } from 'typebox';
import { refusal } from '../common/messages/refusal.js';
import type { Context, PooledContext } from '../engine/planning/computation/context.js';
import { ENGINE_WORKER } from '../engine/planning/computation/runner.js';
import { lastResort } from '../threads/last-resort.js';
import { poolFor } from '../threads/pool-settings.js';
import type { Pool } from '../threads/pool.js';
import type { CallOptions } from './options.js';
import { compileCheck, type RequestPart } from './validation.js';

/** A call gets a job's time unless its request names a limit. A report's quick evaluations get a route's. */
export const SECONDS = { computation: 3600, report: 25 };

/** Started by the first call. Idle threads do not keep a process alive, so it never needs closing. */
let pool: Pool | undefined;

const checks = new Map<object, ReturnType<typeof compileCheck>>();

/** NaN would become null, and so pass for a field that was left out. As text, it is refused. */
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** A copy of a request as a route would get it, once it has passed its schema. */
export function checked<Schema extends TSchema>(
  schema: Schema,
  request: unknown,
  part: RequestPart = 'body',
): Static<Schema> {
  let copy: unknown;
  try {
    copy = JSON.parse(JSON.stringify(request ?? null, keepNonFinite));
  } catch (error) {
    throw refusal('not_json', '', { cause: (error as Error).message });
  }
  const check = checks.get(schema) ?? compileCheck(schema, part);
  checks.set(schema, check);
  const refused = check(copy);
  if (refused) throw refused;
  return copy as Static<Schema>;
}

/** Starts the threads, so that they load while the caller checks a request or reads a file. */
export function startThreads(): Pool {
  return (pool ??= poolFor(process.env));
}

/** Runs work as `app.compute` does for a route. By default it gets as much time as a job. */
export async function call<Answer>(
  work: (context: PooledContext) => Promise<Answer>,
  { signal, stop, onProgress }: CallOptions,
  timeLimit = { defaultSeconds: SECONDS.computation, maxSeconds: Infinity },
): Promise<Answer> {
  signal?.throwIfAborted();
  const pool = startThreads();
  const last = signal && lastResort(signal);
  try {
    const runner = pool.runner(ENGINE_WORKER, 'long', last?.signal);
    const answer = await work({
      pool,
      runner,
      timeLimit,
      abandon: signal,
      cancel: stop,
      onProgress,
    });
    signal?.throwIfAborted();
    return answer;
  } finally {
    last?.standDown();
  }
}

/** A route's use case as a function of the library. Its answer has been through JSON, as a route's has. */
export async function callWith<Schema extends TSchema, Answer>(
  schema: Schema,
  useCase: (request: Static<Schema>, context: PooledContext) => Promise<Answer>,
  request: Static<Schema>,
  options: CallOptions,
  timeLimit?: Context['timeLimit'],
): Promise<Answer> {
  const answer = await call(
    (context) => useCase(checked(schema, request), context),
    options,
    timeLimit,
  );
  return JSON.parse(JSON.stringify(answer)) as Answer;
}
