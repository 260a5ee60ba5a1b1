// The experiments with known parameters: dynamic greedy against the HEAL-style planner and degree.
// Everyone attends, every tie has one probability, and a random half of the ties may not exist. The
// ratios of run time follow from the budget that we gave HEAL-style, which is plain JavaScript while
// greedy runs in WebAssembly, so they neither confirm nor refute the paper's.
import type { Estimate } from '../../schemas/outcome.js';
import type { Problem } from '../../schemas/problem.js';
import { pointOf } from '../../src/engine/model/axes.js';
import { estimateOf, mean } from '../../src/engine/planning/sampling/statistics.js';
import { HealPlanner, type Budget } from '../heal/planner.js';
import { contest, type Entrant, type Result } from './contest.js';
import { Figure, type Heading } from './figure.js';
import { SEEDED, seededSite, withDoubts, type Site } from './networks.js';
import { following, greedyPolicy, highestDegrees } from './policies.js';
import type { Scale, Study } from './study.js';

const USUAL = { probability: 0.6, existence: 0.1, rounds: 5, invitesPerRound: 2 };
const BUDGET_FACTORS = [0.25, 1, 4];

/** One network in one setting. Every planner meets the same worlds. */
class Match {
  private readonly problem: Problem;

  constructor(
    private readonly site: Site,
    private readonly scale: Scale,
    setting: Partial<typeof USUAL>,
  ) {
    const { probability, existence, ...size } = { ...USUAL, ...setting };
    const network = withDoubts(site, probability, existence);
    this.problem = { network, model: {}, ...size, options: { ...scale.options, seed: site.seed } };
  }

  greedy(): Result {
    return this.play((seed) => {
      const problem = { ...this.problem, options: { ...this.problem.options, seed } };
      return following(problem, greedyPolicy(problem, pointOf([], { attendance: 1 })));
    });
  }

  heal(budget: Budget = this.scale.heal): Result {
    const { network, rounds, invitesPerRound } = this.problem;
    const ids = network.nodes.map(({ id }) => id);
    return this.play((seed, arcs) => {
      const planner = new HealPlanner({ ids, arcs, rounds, invitesPerRound }, budget, seed);
      return (history) => planner.invite(history);
    });
  }

  degree(): Result {
    return this.play(() => highestDegrees(this.problem));
  }

  private play(entrant: Entrant): Result {
    const { seeded, file } = this.scale.campaigns;
    return contest(this.problem, entrant, this.site.name === SEEDED ? seeded : file);
  }
}

/** The ratio of two means over the same campaigns. */
function pairedRatio(ours: number[], theirs: number[]): Estimate {
  const ratio = mean(ours) / mean(theirs);
  const { standardError } = estimateOf(ours.map((value, i) => value - ratio * theirs[i]));
  return { mean: ratio, standardError: standardError / mean(theirs) };
}

function percentAbove(ours: Result, theirs: Result): Estimate {
  const ratio = pairedRatio(ours.spreads, theirs.spreads);
  return { mean: 100 * (ratio.mean - 1), standardError: 100 * ratio.standardError };
}

function leadFigure(heading: Pick<Heading, 'name' | 'title' | 'xLabel'>): Figure {
  return new Figure({ ...heading, yLabel: 'Greedy is ahead by, %', digits: 1, ordered: true });
}

/** The spreads and run times along one setting. */
class Sweep {
  readonly spreads: [spreads: Figure, leads: Figure];
  readonly times: [seconds: Figure, multiples: Figure];

  constructor(name: string, xLabel: string, held: string) {
    const named = (ending: string, title: string): Pick<Heading, 'name' | 'title' | 'xLabel'> => ({
      name: name + ending,
      title: `${title}, ${held}`,
      xLabel,
    });
    const figure = (ending: string, title: string, yLabel: string, digits: number): Figure =>
      new Figure({ ...named(ending, title), yLabel, digits, ordered: true });
    this.spreads = [
      figure('', 'Known parameters', 'Spread', 1),
      leadFigure(named('-lead', "Greedy's lead")),
    ];
    this.times = [
      figure('-seconds', 'Run time of a campaign', 'CPU seconds', 2),
      figure('-time', 'Relative run time', "Multiple of greedy's CPU time", 1),
    ];
  }

  add(panel: string, setting: number, match: Match): void {
    const greedy = match.greedy();
    const [heal, degree] = [match.heal(), match.degree()];
    const [[spreads, leads], [seconds, multiples]] = [this.spreads, this.times];
    spreads.add(panel, setting, {
      Greedy: estimateOf(greedy.spreads),
      'HEAL-style': estimateOf(heal.spreads),
      Degree: estimateOf(degree.spreads),
    });
    leads.add(panel, setting, {
      'Over HEAL-style': percentAbove(greedy, heal),
      'Over degree': percentAbove(greedy, degree),
    });
    seconds.add(panel, setting, {
      Greedy: estimateOf(greedy.seconds),
      'HEAL-style': estimateOf(heal.seconds),
    });
    multiples.add(panel, setting, { 'HEAL-style': pairedRatio(heal.seconds, greedy.seconds) });
  }
}

export async function invitations({ each, sites, scale }: Study): Promise<Figure[]> {
  const sweep = new Sweep('invitations', 'Invitations a round', 'five rounds');
  await each(sites, async (site) => {
    for (const invitesPerRound of scale.invitations) {
      sweep.add(site.name, invitesPerRound, new Match(site, scale, { invitesPerRound }));
    }
  });
  return sweep.spreads;
}

export async function rounds({ each, sites, scale }: Study): Promise<Figure[]> {
  const sweep = new Sweep('rounds', 'Rounds', 'two invitations a round');
  await each(sites, async (site) => {
    for (const rounds of scale.rounds) {
      sweep.add(site.name, rounds, new Match(site, scale, { rounds }));
    }
  });
  return [...sweep.spreads, ...sweep.times];
}

export async function size({ each, sites, scale }: Study): Promise<Figure[]> {
  const sweep = new Sweep('size', 'People', 'five rounds of two invitations');
  const seeded = sites.filter(({ name }) => name === SEEDED);
  await each(seeded, async ({ name, seed }) => {
    for (const people of scale.sizes) {
      sweep.add(name, people, new Match(seededSite(people, seed), scale, {}));
    }
  });
  return [...sweep.spreads, ...sweep.times];
}

/** The paper's table 1. */
export async function ties({ each, sites, scale }: Study): Promise<Figure[]> {
  const rounds = Math.max(...scale.rounds);
  const title = `Greedy's lead over HEAL-style, ${rounds} rounds of two invitations`;
  const figure = leadFigure({ name: 'ties', title, xLabel: 'Probability' });
  await each(sites, async (site) => {
    for (const probability of [0.5, 0.6, 0.7]) {
      for (const existence of [0.1, 0.2, 0.3]) {
        const match = new Match(site, scale, { probability, existence, rounds });
        const lead = percentAbove(match.greedy(), match.heal());
        figure.add(site.name, probability, { [`Existence ${existence}`]: lead });
      }
    }
  });
  return [figure];
}

/** Not in the paper: whether the HEAL-style planner is held back by its budget. */
export async function budget({ each, sites, scale }: Study): Promise<Figure[]> {
  const title = "Greedy's lead by HEAL-style's budget, five rounds of two invitations";
  const figure = leadFigure({ name: 'budget', title, xLabel: 'Multiple of the budget' });
  await each(sites, async (site) => {
    const match = new Match(site, scale, {});
    const greedy = match.greedy();
    const leadOver = (larger: Partial<Budget>): Estimate =>
      percentAbove(greedy, match.heal({ ...scale.heal, ...larger }));
    for (const factor of BUDGET_FACTORS) {
      const [samples, simulationsPerCandidate] = [
        Math.ceil(factor * scale.heal.samples),
        Math.ceil(factor * scale.heal.simulationsPerCandidate),
      ];
      figure.add(site.name, factor, {
        'In samples': leadOver({ samples }),
        'In simulations': leadOver({ simulationsPerCandidate }),
      });
    }
  });
  return [figure];
}
