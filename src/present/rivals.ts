// The answer to a sceptic: how many more people a list reaches than the simpler ways to choose do.
import type { List } from '../../schemas/list.js';
import type { Estimate, Outlook } from '../../schemas/outcome.js';
import type { BaselineName, PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { rough } from '../common/words.js';
import { isNoise } from './difference.js';
import type { Phrase } from './phrase.js';
import { unitOf } from './verdict.js';

/** A list, and what it is set against. */
interface Contest extends Pick<List, 'baselines' | 'ownList'> {
  problem: PlanRequest;
  next?: { invite: string[] };
  subject?: string;
}

/** The simpler ways that staff would think of, in the order in which they are told of them. */
function rivalNames({ network }: Problem): [BaselineName, string][] {
  return [
    ['degree', network.directed ? 'inviting the most nominated' : 'inviting the best connected'],
    ['friend', 'inviting friends of people drawn by lot'],
    ['random', 'a list drawn by lot'],
  ];
}

interface Rival {
  outlook?: Outlook;
  advantage?: Outlook;
  invite?: string[];
}

/** Where the two were not measured together, their errors are taken to be independent, which overstates the noise. */
function leadOver({ outlook, advantage }: Rival, own: Outlook): Estimate | undefined {
  if (advantage) return advantage.middle;
  return (
    outlook && {
      mean: own.middle.mean - outlook.middle.mean,
      standardError: Math.hypot(own.middle.standardError, outlook.middle.standardError),
    }
  );
}

function overlap(theirs: string[], ours: string[], and: string): string {
  const both = new Set(ours);
  const same = theirs.filter((id) => both.has(id)).length;
  const verb = same === 1 ? 'is' : 'are';
  return theirs.length === ours.length
    ? `${and} ${same} of the ${ours.length} ${verb} the same`
    : `${and} ${same} of its ${theirs.length} ${verb} among these ${ours.length}`;
}

/** A sentence for each rival, as in "This list reaches about 37 more people than inviting the most nominated, and 52 of the 90 are the same." */
export function rivalSentences(
  { problem, next, baselines, ownList, subject = 'list' }: Contest,
  own: Outlook,
): Phrase[] {
  const [degree, ...lots] = rivalNames(problem).map(
    ([name, words]): [Rival | undefined, string] => [
      baselines.find((one) => one.name === name),
      words,
    ],
  );
  const rivals = [degree, [ownList, 'the staff’s own list'] as const, ...lots];
  const unit = unitOf(problem);
  const hasLaterRounds = next !== undefined && (problem.history?.length ?? 0) + 1 < problem.rounds;
  const and = hasLaterRounds ? '. In this round,' : ', and';
  const what =
    subject === 'list' && hasLaterRounds
      ? 'This list, with those that follow it,'
      : `This ${subject}`;
  return rivals
    .flatMap(([rival, words]): Phrase[] => {
      const lead = rival && leadOver(rival, own);
      if (!lead) return [];
      const shared =
        rival.invite && next?.invite.length ? overlap(rival.invite, next.invite, and) : '';
      const size = `${rough(Math.abs(lead.mean))} ${lead.mean > 0 ? 'more' : 'fewer'}`;
      return [
        isNoise(lead)
          ? [{ figure: 'as many' }, ` ${unit} as ${words}${shared}.`]
          : [{ figure: size }, ` ${unit} than ${words}${shared}.`],
      ];
    })
    .map((rest, at) => [at === 0 ? `${what} reaches about ` : 'It reaches about ', ...rest]);
}
