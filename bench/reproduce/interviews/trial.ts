// One trial: interviews, then a campaign planned on the ties that they found and scored on all ties.
// The leaders are chosen by greedy, all attend, and are interviewed too.
import type { Model, Problem, Round } from '../../../schemas/problem.js';
import { derive, generator } from '../../../src/common/random.js';
import { pointOf } from '../../../src/engine/model/axes.js';
import { following, greedyPolicy } from '../policies.js';
import type { Rule } from './rules.js';
import { Fieldwork, type Truth } from './fieldwork.js';

const AT_A_TIME = 4;
const CAMPAIGN = { rounds: 3, invitesPerRound: 4 };
const CASCADES = 200;

/** Every tie, strong or weak, is tried once with one chance. */
export function modelWith(chance: number): Model {
  const type = { probability: { min: chance, max: chance } };
  return { cascade: 'once', edgeTypes: { strong: type, weak: type } };
}

/** The mean number reached, without the leaders, by a plain simulation. */
export function reach({ targets }: Truth, leaders: number[], chance: number, seed: number): number {
  const random = generator(seed);
  const reachedIn = new Int32Array(targets.length);
  let total = 0;
  for (let cascade = 1; cascade <= CASCADES; cascade++) {
    const reached = [...leaders];
    for (const leader of leaders) reachedIn[leader] = cascade;
    for (const source of reached) {
      for (const target of targets[source]) {
        if (reachedIn[target] === cascade || random() >= chance) continue;
        reachedIn[target] = cascade;
        reached.push(target);
      }
    }
    total += reached.length - leaders.length;
  }
  return total / CASCADES;
}

/** The reach of greedy's leaders, who all attend and are interviewed when they do. */
export function campaign(
  truth: Truth,
  interviewed: Iterable<number>,
  chance: number,
  seed: number,
): number {
  const fieldwork = new Fieldwork(truth, interviewed);
  const rest = { ...CAMPAIGN, model: modelWith(chance), options: { seed } };
  const problem = (): Problem => ({ ...rest, network: fieldwork.known() });
  const policy = greedyPolicy(problem(), pointOf([chance, chance], { attendance: 1 }));
  const history: Round[] = [];
  const leaders: number[] = [];
  while (history.length < CAMPAIGN.rounds) {
    const invited = following(problem(), policy)(history);
    history.push({ invited, attended: invited });
    leaders.push(...invited.map((id) => truth.numberOf(id)));
    fieldwork.ask(leaders);
  }
  return reach(truth, leaders, chance, derive(seed, 1));
}

/** Whom a rule interviews, a few at a time, until it has asked a share of the people. */
export function interviewees(truth: Truth, rule: Rule, share: number, seed: number): Set<number> {
  const fieldwork = new Fieldwork(truth);
  const next = rule(fieldwork, derive(seed, 0));
  const wanted = Math.round(share * truth.friends.length);
  while (fieldwork.interviewed.size < wanted)
    fieldwork.ask(next(Math.min(AT_A_TIME, wanted - fieldwork.interviewed.size)));
  return fieldwork.interviewed;
}
