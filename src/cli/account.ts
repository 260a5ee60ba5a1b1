// What the demo says about a plan and about each round.
import type { Invitation } from '../../schemas/invitation.js';
import type { Outcome } from '../../schemas/outcome.js';
import type { Plan } from '../../schemas/plan.js';
import type { Interval, Problem, Round } from '../../schemas/problem.js';

function range({ min, max }: Interval): string {
  return `${min}–${max}`;
}

export function describeProblem({ network, model, rounds, invitesPerRound }: Problem): string {
  const unknowns = Object.entries(model.edgeTypes ?? {}).map(
    ([name, { probability }]) => `${name} ties ${range(probability)}`,
  );
  if (model.attendance) unknowns.push(`attendance ${range(model.attendance)}`);
  return [
    `A synthetic network of ${network.nodes.length} people and ${network.edges.length} ties; ${rounds} rounds of ${invitesPerRound} invitations.`,
    `Known only as intervals: ${unknowns.join(', ')}.`,
  ].join('\n');
}

function outcomeLine(name: string, { ratio, standardError, parameters }: Outcome): string {
  const where = [...Object.entries(parameters.edgeTypes), ['attendance', parameters.attendance]];
  const figure = `${(100 * ratio).toFixed(1)}% ± ${(100 * standardError).toFixed(1)}`;
  return `  ${name.padEnd(26)}${figure}   at ${where.map((pair) => pair.join(' ')).join(', ')}`;
}

export function describePlan({ worstCase, baselines, strategy, sampled }: Plan): string {
  const names = {
    degree: 'Best-connected first',
    midpoint: 'Planning at the midpoint',
    random: 'Drawn by lot',
    friend: 'A friend of each lot',
  };
  return [
    'Worst case, as a share of the spread of a planner who knew the truth:',
    outcomeLine('DOSIM', worstCase),
    ...baselines
      .toReversed()
      .map((baseline) => outcomeLine(names[baseline.name], baseline.worstCase)),
    `The strategy mixes ${strategy.length} policies. Number ${sampled.index + 1} was drawn, and is followed from here:`,
    outcomeLine('That policy alone', strategy[sampled.index].worstCase),
  ].join('\n');
}

export function describeRound(
  { round, picks }: Invitation,
  { attended, observations = [] }: Round,
): string {
  const invitees = picks.map(({ id, gain }) => `${id} (+${gain.toFixed(1)})`).join(', ');
  const outcome =
    attended.length > 0
      ? `${attended.join(', ')} came, and reported on ${observations.length} ties`
      : 'nobody came';
  return `  Round ${round}: invite ${invitees}\n           ${outcome}`;
}
