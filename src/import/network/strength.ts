// Turns a file's weights or kinds of tie into the model's edge types.
import type { Condition } from '../../common/messages/import-questions.js';
import { tally } from '../../common/tally.js';
import { DEFAULT_TYPE } from '../../common/words.js';
import { LIMITS } from '../../engine/model/limits.js';
import { ask, askFor, refuse, type Advice } from '../reading/advice.js';
import { statedBasis, type Basis } from '../reading/basis.js';
import type { Draft, Tie } from '../reading/draft.js';
import { items, type Reading } from '../reading/reading.js';
import { placeOf, share } from '../table/grid.js';
import { countTies, dropTies, mutuality } from './pairs.js';

export const STRONG = 'strong';
export const WEAK = 'weak';

/** Advice to change the basis, unless an option that stays would contradict it. */
function instead({ options }: Reading, basis: Basis, when: Condition): Advice[] {
  return (options.strongFrom ?? options.strongUpTo) === undefined && !options.strongTypes
    ? [['strength', basis, when]]
    : [];
}

function weightsOf(ties: Tie[]): Float64Array {
  return Float64Array.from(
    ties.map((tie) => tie.weight).filter((weight) => weight !== undefined),
  ).sort();
}

/** The types in the file, the commonest first. */
function typesOf(ties: Tie[]): string[] {
  return tally(ties.map(({ type }) => type))
    .sort((a, b) => b[1] - a[1])
    .map(([type]) => type);
}

/** Whether nearly everyone numbers their ties 1, 2, 3 and so on, as for a first and a second choice. */
function areRanks(ties: Tie[]): boolean {
  const given = new Map<string, number[]>();
  for (const { source, weight = 0 } of ties.slice(0, 20_000))
    if (!given.get(source)?.push(weight)) given.set(source, [weight]);
  const ranks = (own: number[]): boolean =>
    own.sort((a, b) => a - b).every((weight, at) => weight === at + 1);
  return given.size > 2 && share([...given.values()], ranks) >= 0.8;
}

function whichWeights(ties: Tie[], hasTypes: boolean, reading: Reading): Error {
  const weights = weightsOf(ties);
  const [min, max] = [weights[0], weights[weights.length - 1]];
  const median = weights[(weights.length - 1) >> 1];
  const likely = weights.find((weight) => weight > median) ?? max;
  const range = { min, max };
  const cut: Advice = ['strongFrom', likely];
  const others = [
    ...(hasTypes ? instead(reading, 'type', 'if_types_matter') : []),
    ...instead(reading, 'none', 'if_all_alike'),
  ];
  if (areRanks(ties))
    return ask(
      'which_weights',
      range,
      ['strongUpTo', Math.max(1, Math.min(median, max - 1)), 'if_ranks'],
      cut,
      ...others,
    );
  const areChances = min >= 0 && max <= 1 && weights.some((weight) => !Number.isInteger(weight));
  if (areChances && !reading.options.strength)
    return ask('which_weights', range, ['strength', 'probability'], cut, ...others);
  return ask('which_weights', range, cut, ...others);
}

/** The types to tell the caller of, and the ways to make two of them. */
export function typeChoices(
  ties: Tie[],
  reading: Reading,
): { types: string[]; advice: [Advice, ...Advice[]] } {
  const types = typesOf(ties);
  const likely = types.find((type) => /strong|close|best|partner|family/i.test(type)) ?? types[0];
  return {
    types: types.slice(0, 20),
    advice: [['strongTypes', likely], ...instead(reading, 'none', 'if_all_alike')],
  };
}

function evidentBasis(ties: Tie[], reading: Reading): Basis {
  const weights = weightsOf(ties);
  const types = typesOf(ties);
  const graded = types.length > 0 && types.every((type) => /^(strong|weak)$/i.test(type));
  const exact = ties.every((tie) => tie.probability !== undefined);
  if (graded || exact || weights.length === 0 || weights[0] === weights[weights.length - 1])
    return 'type';
  throw whichWeights(ties, types.length > 1, reading);
}

function missing(basis: Basis, option: 'weightColumn' | 'typeColumn'): Error {
  return askFor(option, 'no_strengths', { basis }, []);
}

function byWeight({ ties }: Draft, reading: Reading): void {
  const { strongFrom, strongUpTo } = reading.options;
  if ((strongFrom ?? strongUpTo) === undefined) throw whichWeights(ties, false, reading);
  for (const tie of ties) {
    const { weight = NaN } = tie;
    tie.type =
      weight >= (strongFrom ?? -Infinity) && weight <= (strongUpTo ?? Infinity) ? STRONG : WEAK;
    if (tie.weight === undefined) tie.assumed = 'taken_as_weak';
  }
}

function byType({ ties }: Draft, reading: Reading): void {
  const { strongTypes, edgeType = DEFAULT_TYPE } = reading.options;
  const types = typesOf(ties);
  const known = new Set(types.map((type) => type.toLowerCase()));
  const asked = items(strongTypes, (text) => known.has(text.toLowerCase()));
  const unknown = asked.find((type) => !known.has(type.toLowerCase()));
  const { advice, ...choices } = typeChoices(ties, reading);
  if (unknown !== undefined && types.length > 0)
    throw ask('no_such_type', { ...choices, type: unknown }, ...advice);
  const strong = new Set(asked.map((type) => type.toLowerCase()));
  if (!strongTypes && types.length > LIMITS.edgeTypes) {
    throw ask(
      'many_types',
      { ...choices, count: types.length, limit: LIMITS.edgeTypes },
      ...advice,
    );
  }
  const assumed = strongTypes ? 'taken_as_weak' : 'taken_as_plain';
  for (const tie of ties) {
    const type = tie.type?.toLowerCase();
    if (type === undefined && tie.probability !== undefined) continue;
    if (type === undefined && types.length > 0) tie.assumed = assumed;
    if (strongTypes) tie.type = strong.has(type ?? '') ? STRONG : WEAK;
    else tie.type = type === STRONG || type === WEAK ? type : (tie.type ?? edgeType);
  }
}

function byProbability({ ties, unit }: Draft): void {
  for (const tie of ties) {
    const value = tie.probability ?? tie.weight;
    if (value === undefined || value < 0 || value > 1) {
      throw refuse('not_a_chance', { place: placeOf(tie.row, 'edges', unit), weight: value });
    }
    [tie.probability, tie.type] = [value, undefined];
  }
}

function byMutuality({ ties }: Draft): void {
  const isMutual = mutuality(ties);
  for (const tie of ties) tie.type = isMutual(tie) ? STRONG : WEAK;
}

/** Drops the ties of weight 0 or under `minWeight`, and points out those that may not be ties at all. */
export function dropLightTies(draft: Draft, reading: Reading): void {
  const { minWeight } = reading.options;
  if (minWeight !== undefined && draft.ties.length > 0 && weightsOf(draft.ties).length === 0) {
    throw missing('weight', 'weightColumn');
  }
  dropTies(
    draft,
    reading,
    'pairs_without_tie',

    (tie) => tie.weight === 0,
  );
  const isUnder = (least: number) => (tie: Tie) => tie.weight !== undefined && tie.weight < least;
  if (minWeight !== undefined) {
    dropTies(
      draft,
      reading,
      'light_ties',

      isUnder(minWeight),
    );
    return;
  }

  countTies(draft.ties.filter(isUnder(0)), draft, reading, 'weightless_ties', ['minWeight', 0]);
}

/** Leaves every tie with a type or a probability. */
export function assignTypes(draft: Draft, reading: Reading): void {
  const { ties } = draft;
  if (ties.length === 0) return;
  const stated = statedBasis(reading.options);
  if (stated === 'weight' && ties.every((tie) => tie.weight === undefined))
    throw missing(stated, 'weightColumn');
  if (stated === 'type' && ties.every((tie) => tie.type === undefined))
    throw missing(stated, 'typeColumn');
  const basis = stated ?? evidentBasis(ties, reading);
  if (basis === 'weight') byWeight(draft, reading);
  else if (basis === 'type') byType(draft, reading);
  else if (basis === 'probability') byProbability(draft);
  else if (basis === 'mutual') byMutuality(draft);
  else for (const tie of ties) tie.type = reading.options.edgeType ?? DEFAULT_TYPE;
}
