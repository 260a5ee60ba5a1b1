// On a large network even a first answer can take longer than the time limit. So if it is not ready when
// the limit is near, it is dropped, and a hasty one is made from far fewer worlds.
import type { Options } from '../../../../schemas/problem.js';
import { Stopped } from '../../../threads/shared/stop.js';
import type { Compiled } from '../../model/compile.js';
import { workPerHistory } from '../../model/model.js';
import { Computation } from './computation.js';
import type { Context } from './context.js';

/** With less work for each history, a first answer takes under a second, and is always waited for. */
const HEAVY_WORK = 100_000;
/** What a hasty answer takes for each unit of that work. */
const HASTY_MILLISECONDS = 4e-5;
/** How far past the limit the usual first answer may go, less the time for a hasty one. */
const LEEWAY_MILLISECONDS = 500;

/** Does a plan's, an evaluation's or a scenario's work, and once more in haste if need be. */
export async function inTime<Value>(
  compiled: Compiled,
  options: Options,
  context: Context,
  startedAt: number,
  work: (computation: Computation) => Promise<Value>,
): Promise<Value> {
  const size = workPerHistory(compiled.model);
  const usual = new Computation(compiled, options, context, startedAt);
  if (size >= HEAVY_WORK) usual.wantFirstAnswer(LEEWAY_MILLISECONDS - HASTY_MILLISECONDS * size);
  try {
    return await usual.run(() => work(usual));
  } catch (error) {
    if (!(error instanceof Stopped) || size < HEAVY_WORK) throw error;
  }
  const hasty = new Computation(compiled, { ...options, seed: usual.seed }, context, startedAt);
  hasty.hurry();
  return hasty.run(() => work(hasty));
}
