// Finds the cells that a follow-up survey leaves possible, and the intervals that span them.
//
// 1. The real history is simulated from all over each cell, which gives each respondent's chance of a yes.
// 2. The answers are scored in each cell, whose gap is how far it scores below the best.
// 3. A cell is kept if the surveys simulated from it have as large a gap often enough (review/parts.ts).
// 4. Each new interval spans the cells that are kept.
//
// The fit is poor if the answers are unlike the surveys of every cell.
import type { Interval } from '../../../../schemas/problem.js';
import { keyFor } from '../../../common/random.js';
import { cascadeOf, countCascades, placesOf } from '../../model/cells.js';
import { sharedReals } from '../../model/model.js';
import type { Rarity } from '../../review/parts.js';
import type { PreparedReview } from '../../review/prepare.js';
import type { Scoring } from '../../review/scores.js';
import type { Study } from '../../review/surveys.js';
import type { PartInput, PartKind, PartOutput } from '../../tasks/simulate.js';
import type { Computation } from '../computation/computation.js';

/** Of the cells at one place along an axis, at most so many are tried, the best-fitting first, until one is far from being kept. */
const TRIED_AT_A_PLACE = 8;
/** Cascades are tried for a fit in waves that grow to this size, since the first nearly always does. */
const LARGEST_WAVE = 64;
/** The share of the progress bar that counting takes. */
const COUNTING = 0.6;

export interface Narrowed {
  interval: Interval;
  /** The old end that the answers lean on, if they do. */
  pushedTo?: 'min' | 'max';
}

function run<Kind extends PartKind>(
  { dispatcher }: Computation,
  kind: Kind,
  input: PartInput<Kind>,
): Promise<PartOutput<Kind>> {
  return dispatcher.run(kind, input, { sort: kind, units: 1, urgency: 'wanted' });
}

/** Lays arrays end to end, in memory that the workers share. */
function joined(parts: Float64Array[]): Float64Array {
  const whole = sharedReals(parts.length * parts[0].length);
  parts.forEach((part, at) => whole.set(part, at * part.length));
  return whole;
}

async function simulateCells(
  computation: Computation,
  survey: NonNullable<PreparedReview['survey']>,
): Promise<{ study: Study; scoring: Scoring }> {
  const { length } = survey.respondents;
  const cascades = [...Array(countCascades(survey.cells)).keys()];
  const bytes = cascades.length * length * Uint16Array.BYTES_PER_ELEMENT;
  const timesReached = new Uint16Array(new SharedArrayBuffer(bytes));
  const study = { ...survey, key: keyFor(computation.seed, 'search'), timesReached };
  let done = 0;
  await Promise.all(
    cascades.map(async (cascade) => {
      timesReached.set(
        await run(computation, 'countReached', { study, cascade }),
        cascade * length,
      );
      computation.tellProgress({ fraction: (COUNTING * ++done) / cascades.length });
    }),
  );
  const patterns = joined([await run(computation, 'findPatterns', { study })]);
  const terms = await Promise.all(
    cascades.map((cascade) => run(computation, 'findTerms', { study, patterns, cascade })),
  );
  return { study, scoring: { patterns, terms: joined(terms) } };
}

async function anyFits(computation: Computation, study: Study, cells: number[]): Promise<boolean> {
  const cascades = [...new Set(cells.map(cascadeOf))];
  for (let size = 1; cascades.length > 0; size = Math.min(LARGEST_WAVE, 2 * size)) {
    const wave = cascades
      .splice(0, size)
      .map((cascade) => run(computation, 'fits', { study, cascade }));
    if ((await Promise.all(wave)).includes(true)) return true;
  }
  return false;
}

/** The answers lean on an end if their cells touch it alone, and either the best or all of them are close to it. */
function endLeanedOn(
  least: number,
  best: number,
  most: number,
  last: number,
): Narrowed['pushedTo'] {
  if (least === 0 && most < last && (best <= last / 10 || most <= last / 2)) return 'min';
  if (most === last && least > 0 && (best >= 0.9 * last || least >= last / 2)) return 'max';
  return undefined;
}

/** The new interval of each axis, with `elsewhere` last. It is undefined if the answers fit in no cell. */
export async function narrow(
  computation: Computation,
  survey: NonNullable<PreparedReview['survey']>,
): Promise<Narrowed[] | undefined> {
  const { cells } = survey;
  const { study, scoring } = await simulateCells(computation, survey);
  const scores = await run(computation, 'findScores', { study, scoring });
  const bestFirst = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
  if (!(await anyFits(computation, study, bestFirst))) return undefined;

  const places = Array.from(scores.keys(), (cell) => placesOf(cells, cell));
  const best = places[bestFirst[0]];
  const kept = [best];
  const verdicts = new Map<number, Promise<Rarity>>();
  /** Only the outermost cells decide an interval, so each end is approached from outside. */
  async function closeIn(axis: number, from: number): Promise<void> {
    for (let place = from; place !== best[axis]; place += Math.sign(best[axis] - from)) {
      const there = bestFirst.filter((cell) => places[cell][axis] === place);
      for (const cell of there.slice(0, TRIED_AT_A_PLACE)) {
        const verdict =
          verdicts.get(cell) ?? run(computation, 'judgeGap', { study, scoring, cell });
        verdicts.set(cell, verdict);
        const rarity = await verdict;
        if (rarity === 'usual') return void kept.push(places[cell]);
        if (rarity === 'unseen') break;
      }
    }
  }
  await Promise.all(
    cells.flatMap(({ length }, axis) => [closeIn(axis, 0), closeIn(axis, length - 1)]),
  );

  return cells.map((along, axis) => {
    const [least, most] = [Math.min, Math.max].map((end) => end(...kept.map((at) => at[axis])));
    return {
      interval: { min: along[least].min, max: along[most].max },
      pushedTo: endLeanedOn(least, best[axis], most, along.length - 1),
    };
  });
}
