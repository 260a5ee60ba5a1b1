// Simulated histories take a shortcut with observations and choose from a shortlist, and served invitations
// do neither. On most networks that changes a spread by under a tenth of a percent. This finds the problems
// where it matters.
import { valueAt, type Point } from '../../model/axes.js';
import { HISTORIES_PER_BATCH } from '../../model/codes.js';
import { keyFor } from '../../../common/random.js';
import type { Mixture } from '../../game/game.js';
import { hasShortlists } from '../../policy/shortlist.js';
import { workPerHistory } from '../../model/model.js';
import { canObserve } from '../../model/prior.js';
import { isReinforced } from '../../policy/policy.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import { settled } from '../computation/settled.js';
import type { Sample } from './sample.js';

/** The share of the spread's allowed error that the shortcut may cost. */
const TOLERATED = 0.5;
/** At first, as many histories are audited as take this much work. */
const WORK = 16_000;

/** Audits a strategy's likeliest policy and the reference. `sample` gives the spread that a loss is a share of. */
export async function isShortcutCostly(
  computation: Computation,
  sample: Sample,
  { strategy, point }: { strategy: Mixture<Subject>; point: Point },
): Promise<boolean> {
  const { model, seed, effort, dispatcher } = computation;
  if (model.pastRounds + 1 === model.rounds) return false;
  if (!canObserve(model) && !hasShortlists(model)) return false;
  const reference = computation.referenceAt(point);
  const likeliest = strategy.reduce((a, b) => (b.probability > a.probability ? b : a)).item;
  const subjects = [...new Set([reference, likeliest])]
    .filter((subject) => subject.kind === 'policy')
    .filter(({ policy }) => !isReinforced(policy));
  const affordable = Math.round(WORK / workPerHistory(model));
  const first = Math.max(1, Math.min(HISTORIES_PER_BATCH, affordable));
  const verdicts = subjects.map(async (subject, place) => {
    await computation.open(subject);
    // A rare history loses much, so a loss is believed only if it holds up over a batch's worth.
    for (let seen = 0, lost = 0; seen < HISTORIES_PER_BATCH;) {
      const count = Math.max(first, seen);
      const batch = place + subjects.length * seen;
      const histories = {
        stream: keyFor(seed, 'audit'),
        batch,
        attendance: valueAt(point, 'attendance'),
      };
      const order = { sort: 'audit', units: count, urgency: 'finishing' } as const;
      const part = { ...histories, policy: subject.policy, count };
      lost += count * (await dispatcher.run('audit', part, order));
      seen += count;
      await sample.fill([{ subjects: [reference], point, batches: 1 }]);
      const spread = sample.worth(reference, point, 1);
      if (lost / seen <= TOLERATED * effort.spreadError * spread) return false;
    }
    return true;
  });
  return (await settled(verdicts)).includes(true);
}
