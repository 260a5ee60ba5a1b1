// Merges ties into edges that a plan accepts without a warning.
import type { Edge } from '../../../schemas/network.js';
import { Pairs, type Draft, type Tie } from '../read/draft.js';
import { ask, refuse, ways } from '../reading/advice.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Counted } from '../reading/reading.js';
import { STRONG, typeAdvice, typesIn, WEAK } from './strength.js';

type Places = { place: string; earlier: string };

/** The warning that a repeat of another type deserves. Strong outranks weak, and the first question the rest. */
function merge(first: Tie, repeat: Tie, draft: Draft): Counted | undefined {
  const both = (): Places => ({ place: draft.place(repeat), earlier: draft.place(first) });
  if (first.probability !== repeat.probability || first.existence !== repeat.existence) {
    const advice = first.source === repeat.source ? [] : ways('directed', { if_opposite: true });
    throw refuse('two_chances', both(), ...advice);
  }
  if (repeat.assumed === undefined) first.assumed = undefined;
  if (first.type === repeat.type) return undefined;
  if ([first.type, repeat.type].every((type) => type === STRONG || type === WEAK)) {
    first.type = STRONG;
    return 'strong_and_weak';
  }
  if (first.question === undefined || repeat.question === undefined)
    throw ask('two_types', { ...both(), ...typesIn(draft) }, ...typeAdvice(draft));
  if (repeat.question < first.question)
    [first.type, first.question] = [repeat.type, repeat.question];
  return 'several_questions';
}

export function mergeTies(draft: Draft): { edges: Edge[]; selfTies: number; repeats: number } {
  const { directed, reading } = draft;
  const [seen, kept, noted] = [new Pairs(directed), [] as Tie[], new Map<Counted, Tie[]>()];
  const note = (tie: Tie, reason?: Counted): unknown =>
    reason && (noted.get(reason)?.push(tie) ?? noted.set(reason, [tie]));
  /** Whether the tie is new. */
  const add = (tie: Tie): boolean => {
    const first = seen.add(tie);
    if (first) note(tie, merge(first, tie, draft));
    else kept.push(tie);
    return !first;
  };
  let repeats = 0;
  for (const tie of draft.ties) {
    if (tie.source === tie.target) {
      note(tie, 'self_ties_read');
      continue;
    }
    let isNew = add(tie);
    if (directed && tie.directed === false) {
      isNew = add({ ...tie, source: tie.target, target: tie.source }) || isNew;
      note(tie, 'two_way_ties');
    }
    repeats += Number(!isNew);
    // An undirected matrix is meant to hold each tie twice.
    if (!isNew && draft.recipe.layout !== 'matrix') note(tie, 'repeated_ties_read');
  }
  for (const tie of kept) note(tie, tie.assumed);
  for (const [reason, ties] of noted) draft.count(reason, ties);

  const characters = kept.reduce((sum, tie) => sum + tie.source.length + tie.target.length, 0);
  checkFileLimit('characters of ids in its ties', characters);
  const reverse = directed && reading.options.reverse;
  const edges = kept.map(({ source, target, type, probability, existence }) => {
    const edge: Edge = reverse ? { source: target, target: source } : { source, target };
    if (type !== undefined) edge.type = type;
    if (probability !== undefined) edge.probability = probability;
    if (existence !== undefined) edge.existence = existence;
    return edge;
  });
  return { edges, selfTies: noted.get('self_ties_read')?.length ?? 0, repeats };
}
