// Settles which way ties run.
import type { ImportSummary } from '../../../schemas/import.js';
import { refuseAt, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { mutuality } from './pairs.js';

function whichDirection({ ties, layout, survey }: Draft, reading: Reading): Error {
  const returning = ties.filter(mutuality(ties));
  const returned = returning.filter((tie) => tie.source !== tie.target).length;
  const likely =
    survey || (returning.length < ties.length && (returned > 0 || layout === 'matrix'));
  const advice: Advice[] = [
    ['directed', likely],
    ['directed', !likely],
  ];
  if (survey && reading.options.reverse === undefined) {
    advice[0] = ['directed', true, 'if_namer_influences'];
    advice.unshift(['reverse', true, 'if_named_influence']);
  }
  return refuseAt('/directed', 'which_direction', { ties: ties.length, returned }, ...advice);
}

export function isDirected(draft: Draft, reading: Reading): boolean {
  const { ties } = draft;
  const { directed } = reading.options;
  const some = (value: boolean | undefined): boolean => ties.some((tie) => tie.directed === value);
  if (directed === false && some(true)) reading.warn('direction_overridden');
  if (directed !== undefined) return directed;
  if (some(undefined) || (ties.length === 0 && draft.directed === undefined)) {
    if (reading.options.reverse) return true;
    throw whichDirection(draft, reading);
  }
  return ties.length > 0 ? some(true) : draft.directed === true;
}

export function describeDirection(
  draft: Draft,
  directed: boolean,
  reading: Reading,
): Pick<ImportSummary, 'direction' | 'influence'> {
  if (!directed)
    return { direction: 'undirected', influence: 'Each tie carries influence both ways.' };
  const { reverse } = reading.options;
  let ends = ["each tie's source", 'its target'];
  if (draft.survey) ends = ['the respondent', 'the person they named'];
  if (draft.layout === 'matrix') ends = ["the row's person", "the column's person"];
  if (draft.survey && reverse === undefined) {
    reading.warn('check_direction', {}, ['reverse', true], ['reverse', false]);
  }
  const [from, to] = reverse ? ends.reverse() : ends;
  return {
    direction: reverse ? 'reversed' : 'asWritten',
    influence: `Influence runs from ${from} to ${to}.`,
  };
}
