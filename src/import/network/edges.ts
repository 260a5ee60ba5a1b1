// Settles which way ties run, and merges them into edges that a plan accepts without a warning.
import type { ImportSummary } from '../../../schemas/import.js';
import type { Edge } from '../../../schemas/network.js';
import { Pairs, type Draft, type Tie } from '../read/draft.js';
import { ask, refuse, refuseAt, ways, type Advice } from '../reading/advice.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Counted } from '../reading/reading.js';
import { STRONG, typeAdvice, typesIn, WEAK } from './strength.js';

type Described = Pick<ImportSummary, 'direction' | 'influence'>;

function whichDirection({ ties, recipe: { layout, isSurvey }, reading }: Draft): Error {
  const mutual = Pairs.returned(ties);
  const returned = mutual.filter((tie) => tie.source !== tie.target).length;
  const likely = isSurvey || (mutual.length < ties.length && (returned > 0 || layout === 'matrix'));
  const advice = [likely, !likely].map((value): Advice => ['directed', value]);
  if (isSurvey && reading.options.reverse === undefined) {
    advice[0] = ['directed', true, 'if_namer_influences'];
    advice.unshift(['reverse', true, 'if_named_influence']);
  }
  return refuseAt('/directed', 'which_direction', { ties: ties.length, returned }, ...advice);
}

export function isDirected(draft: Draft): boolean {
  const { directed, reverse } = draft.reading.options;
  const stated = new Set(draft.ties.map((tie) => tie.directed));
  if (directed === false && stated.has(true)) draft.reading.warn('direction_overridden');
  if (directed !== undefined) return directed;
  if (stated.size === 0) stated.add(draft.directed);
  if (stated.has(undefined) && !reverse) throw whichDirection(draft);
  return stated.has(undefined) || stated.has(true);
}

export function describeDirection({ directed, recipe, reading }: Draft): Described {
  if (!directed)
    return { direction: 'undirected', influence: 'Each tie carries influence both ways.' };
  const { reverse } = reading.options;
  let ends = ["each tie's source", 'its target'];
  if (recipe.isSurvey) ends = ['the respondent', 'the person they named'];
  if (recipe.layout === 'matrix') ends = ["the row's person", "the column's person"];
  if (recipe.isSurvey && reverse === undefined)
    reading.warn('check_direction', {}, ['reverse', true], ['reverse', false]);
  const [from, to] = reverse ? ends.reverse() : ends;
  const influence = `Influence runs from ${from} to ${to}.`;
  return { direction: reverse ? 'reversed' : 'asWritten', influence };
}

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
