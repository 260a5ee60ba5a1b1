// Settles which way ties run.
import type { ImportSummary } from '../../../schemas/import.js';
import { Pairs, type Draft } from '../read/draft.js';
import { refuseAt, type Advice } from '../reading/advice.js';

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
