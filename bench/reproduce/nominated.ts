// How many more people a plan's list reaches than the lists that programmes make without one.
// The list is `bestPure`, and its rivals are the plan's own baselines, measured in the same worlds. The most
// nominated are those with the most ties out, and a no-show among them is invited again.
import type { Network } from '../../schemas/network.js';
import type { Estimate, Outlook } from '../../schemas/outcome.js';
import type { Options, Problem } from '../../schemas/problem.js';
import { weekly } from '../../src/campaign/weeks.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { plan } from '../../src/engine/planning/plan.js';
import { Figure } from './figure.js';
import type { Study } from './study.js';

const RIVALS = {
  degree: 'Most nominated',
  midpoint: 'Midpoint',
  friend: 'A friend of anyone',
  random: 'By lot',
};

/** A school's usual programme: 15% are invited to one training, and then talk for ten weeks. */
function oneTraining(network: Network): Problem {
  const { model } = weekly({ model: paperProblem(network).model, assumptions: [] });
  const invitesPerRound = Math.round(0.15 * network.nodes.length);
  return { network, model: { ...model, totalSteps: 10 }, rounds: 1, invitesPerRound };
}

const PROGRAMMES = { 'One training': oneTraining, 'Five rounds of four': paperProblem };

/** The plan's lead as a percentage of what the rival reaches, in each case that an outlook has. */
function gains(advantage: Outlook, rival: Outlook): Record<string, Estimate> {
  const cases = (['low', 'middle', 'high'] as const).map((name) => {
    const { mean, standardError } = advantage[name];
    const percent = 100 / rival[name].mean;
    return [name, { mean: mean * percent, standardError: standardError * percent }];
  });
  return Object.fromEntries(cases);
}

export async function nominated({ each, sites, scale, context }: Study): Promise<Figure[]> {
  const figure = (name: string, title: string, yLabel: string): Figure =>
    new Figure({ name, title, yLabel, xLabel: 'Programme', digits: 1 });
  const reached = figure(
    'nominated',
    'Five ways to choose, at the middle of the ranges',
    'People reached',
  );
  const leads = figure(
    'nominated-lead',
    'The lead over the most nominated, at the low end, middle and high end of the ranges',
    'More people reached, %',
  );
  await each(sites, async ({ name: site, network, seed }) => {
    const options: Options = { ...scale.options, seed, baselines: ['friend', 'random'] };
    for (const [programme, problemOn] of Object.entries(PROGRAMMES)) {
      const { bestPure, baselines } = await plan({ ...problemOn(network), options }, context);
      reached.add(site, programme, { dosim: (bestPure.outlook as Outlook).middle });
      // A plan with no time limit measures all of these.
      for (const baseline of baselines) {
        const { name, outlook, advantage } = baseline as Required<typeof baseline>;
        reached.add(site, programme, { [RIVALS[name]]: outlook.middle });
        if (name === 'degree') leads.add(site, programme, gains(advantage, outlook));
      }
    }
  });
  return [reached, leads];
}
