// Merges ties into edges that a plan accepts without a warning.
import type { Edge } from '../../../schemas/network.js';
import { ask, refuse, type Advice } from '../reading/advice.js';
import type { Draft, Tie } from '../reading/draft.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Counted, Reading } from '../reading/reading.js';
import { placeOf } from '../table/grid.js';
import { countTies, Pairs } from './pairs.js';
import { STRONG, typeChoices, WEAK } from './strength.js';

/** The warning that a repeat of another type deserves. Strong outranks weak, and the first question the rest. */
function merge(first: Tie, repeat: Tie, draft: Draft, reading: Reading): Counted | undefined {
  const both = (): { place: string; earlier: string } => ({
    place: placeOf(repeat.row, 'edges', draft.unit),
    earlier: placeOf(first.row, 'edges', draft.unit),
  });
  if (first.probability !== repeat.probability || first.existence !== repeat.existence) {
    const advice: Advice[] =
      first.source === repeat.source ? [] : [['directed', true, 'if_opposite']];
    throw refuse('two_chances', both(), ...advice);
  }
  if (repeat.assumed === undefined) first.assumed = undefined;
  if (first.type === repeat.type) return undefined;
  if ([first.type, repeat.type].every((type) => type === STRONG || type === WEAK)) {
    first.type = STRONG;
    return 'strong_and_weak';
  }
  if (first.question === undefined || repeat.question === undefined) {
    const { types, advice } = typeChoices(draft.ties, reading);
    throw ask('two_types', { ...both(), types }, ...advice);
  }
  if (repeat.question < first.question)
    [first.type, first.question] = [repeat.type, repeat.question];
  return 'several_questions';
}

export function mergeTies(
  draft: Draft,
  directed: boolean,
  reading: Reading,
): { edges: Edge[]; selfTies: number; repeats: number } {
  const seen = new Pairs<Tie>(directed);
  const kept: Tie[] = [];
  const noted = new Map<Counted, Tie[]>();
  const note = (reason: Counted, tie: Tie): void => {
    if (!noted.get(reason)?.push(tie)) noted.set(reason, [tie]);
  };
  let [selfTies, repeats, characters] = [0, 0, 0];
  /** Whether the tie is new. */
  const add = (tie: Tie): boolean => {
    const first = seen.get(tie);
    const disagreement = first && merge(first, tie, draft, reading);
    if (disagreement) note(disagreement, tie);
    if (first) return false;
    seen.set(tie, tie);
    kept.push(tie);
    checkFileLimit(
      'characters of ids in its ties',
      (characters += tie.source.length + tie.target.length),
    );
    return true;
  };

  for (const tie of draft.ties) {
    if (tie.source === tie.target) {
      selfTies++;
      note('self_ties_read', tie);
      continue;
    }
    let isNew = add(tie);
    if (directed && tie.directed === false) {
      isNew = add({ ...tie, source: tie.target, target: tie.source }) || isNew;
      note('two_way_ties', tie);
    }
    if (isNew) continue;
    repeats++;
    // An undirected matrix is meant to hold each tie twice.
    if (draft.layout !== 'matrix') note('repeated_ties_read', tie);
  }
  for (const tie of kept) if (tie.assumed) note(tie.assumed, tie);
  for (const [reason, ties] of noted) countTies(ties, { ...draft, directed }, reading, reason);

  const reverse = directed && reading.options.reverse;
  const edges = kept.map(({ source, target, type, probability, existence }) => {
    const edge: Edge = reverse ? { source: target, target: source } : { source, target };
    if (type !== undefined) edge.type = type;
    if (probability !== undefined) edge.probability = probability;
    if (existence !== undefined) edge.existence = existence;
    return edge;
  });
  return { edges, selfTies, repeats };
}
