// Turns a file's weights or kinds of tie into the model's edge types.
import { DEFAULT_TYPE } from '../../common/words.js';
import { LIMITS } from '../../engine/model/limits.js';
import { Pairs, type Draft, type Tie } from '../read/draft.js';
import { ask, askFor, refuse, ways, type Advice } from '../reading/advice.js';
import { commonest, groupBy, highestFirst, share } from '../reading/collections.js';
import { items, type Basis } from '../reading/reading.js';

export const [STRONG, WEAK] = ['strong', 'weak'] as const;
const CLOSE = /strong|close|best|partner|family/i;
const LOOSE = /weak|acquaint|online|facebook|instagram|social media|not close/i;

/** Advice to use the types or to ignore all strengths, unless an option that stays would contradict it. */
function otherBases({ reading: { options } }: Draft): Advice[] {
  if ((options.strongFrom ?? options.strongUpTo ?? options.strongTypes) !== undefined) return [];
  return ways('strength', { if_types_matter: 'type', if_all_alike: 'none' });
}

/** The commonest types in the file, to tell the caller of. */
export function typesIn({ ties }: Draft): { types: string[] } {
  return { types: commonest(ties.map(({ type }) => type)).slice(0, 20) };
}

/** The ways to make two types of many. */
export function typeAdvice(draft: Draft): Advice[] {
  const { types } = typesIn(draft);
  const closenessOf = (type: string): number => Number(CLOSE.test(type)) - Number(LOOSE.test(type));
  const [likely] = highestFirst(types, closenessOf);
  return [['strongTypes', likely], ...otherBases(draft).slice(1)];
}

/** The weights of some ties, from the lightest up. */
function weightsOf(ties: Tie[]): Float64Array {
  return Float64Array.from(ties.flatMap(({ weight }) => weight ?? [])).sort();
}

/** Whether nearly everyone numbers their ties 1, 2, 3 and so on, as for a first and a second choice. */
function areRanks(ties: Tie[]): boolean {
  const given = [...groupBy(ties.slice(0, 20_000), ({ source }) => source).values()];
  const ranks = (own: Tie[]): boolean =>
    weightsOf(own).filter((weight, at) => weight === at + 1).length === own.length;
  return given.length > 2 && share(given, ranks) >= 0.8;
}

function whichWeights(draft: Draft, hasTypes = false): Error {
  const weights = weightsOf(draft.ties);
  const last = weights.length - 1;
  const [min, median, max] = [weights[0], weights[last >> 1], weights[last]];
  const cut: Advice = ['strongFrom', weights.find((weight) => weight > median) ?? max];
  const advice = [cut, ...otherBases(draft).slice(hasTypes ? 0 : 1)];
  const areChances = min >= 0 && max <= 1 && !weights.every(Number.isInteger);
  if (areRanks(draft.ties))
    advice.unshift(['strongUpTo', Math.max(1, Math.min(median, max - 1)), 'if_ranks']);
  else if (areChances && !draft.reading.options.strength)
    advice.unshift(['strength', 'probability']);
  return ask('which_weights', { min, max }, ...advice);
}

/** Refuses a basis that no tie has. */
function demand(basis: 'weight' | 'type', { ties }: Draft): void {
  if (ties.length > 0 && ties.every((tie) => tie[basis] === undefined))
    throw askFor(`${basis}Column`, [], 'no_strengths', { basis });
}

function byWeight(draft: Draft): void {
  const { strongFrom: from = -Infinity, strongUpTo: to = Infinity } = draft.reading.options;
  if (from === -Infinity && to === Infinity) throw whichWeights(draft);
  for (const tie of draft.ties) {
    const { weight = NaN } = tie;
    tie.type = weight >= from && weight <= to ? STRONG : WEAK;
    if (tie.weight === undefined) tie.assumed = 'taken_as_weak';
  }
}

function byType(draft: Draft): void {
  const { strongTypes, edgeType = DEFAULT_TYPE } = draft.reading.options;
  const types = commonest(draft.ties.map(({ type }) => type));
  const known = new Set(types.map((type) => type.toLowerCase()));
  const isKnown = (type: string): boolean => known.has(type.toLowerCase());
  const asked = items(strongTypes, isKnown);
  const type = asked.find((one) => !isKnown(one));
  if (type) throw ask('no_such_type', { ...typesIn(draft), type }, ...typeAdvice(draft));
  const [count, limit] = [types.length, LIMITS.edgeTypes];
  if (!strongTypes && count > limit)
    throw ask('many_types', { ...typesIn(draft), count, limit }, ...typeAdvice(draft));
  const strong = new Set(asked.map((one) => one.toLowerCase()));
  for (const tie of draft.ties) {
    const own = tie.type?.toLowerCase();
    if (!own && tie.probability !== undefined) continue;
    if (!own && count > 0) tie.assumed = strongTypes ? 'taken_as_weak' : 'taken_as_plain';
    if (strongTypes) tie.type = strong.has(own ?? '') ? STRONG : WEAK;
    else tie.type = own === STRONG || own === WEAK ? own : (tie.type ?? edgeType);
  }
}

const ASSIGN: Record<Basis, (draft: Draft) => void> = {
  weight: byWeight,
  type: byType,
  probability(draft) {
    for (const tie of draft.ties) {
      const weight = tie.probability ?? tie.weight;
      if (weight === undefined || weight < 0 || weight > 1)
        throw refuse('not_a_chance', { place: draft.place(tie), weight });
      [tie.probability, tie.type] = [weight, undefined];
    }
  },
  mutual({ ties }) {
    for (const tie of ties) tie.type = WEAK;
    for (const tie of Pairs.returned(ties)) tie.type = STRONG;
  },
  none({ ties, reading }) {
    for (const tie of ties) tie.type = reading.options.edgeType ?? DEFAULT_TYPE;
  },
};

/** Drops the ties under `minWeight`, or else points out those that may not be ties at all. */
export function dropLightTies(draft: Draft): void {
  const { minWeight } = draft.reading.options;
  const isLight = ({ weight = NaN }: Tie): boolean => weight < (minWeight ?? 0);
  if (minWeight !== undefined) demand('weight', draft);
  draft.drop('pairs_without_tie', ({ weight }) => weight === 0);
  if (minWeight !== undefined) draft.drop('light_ties', isLight);
  else draft.count('weightless_ties', draft.ties.filter(isLight), ['minWeight', 0]);
}

/** Leaves every tie with a type or a probability. With no basis stated, it asks about weights that differ. */
export function assignTypes(draft: Draft): void {
  const [{ ties }, { basis }] = [draft, draft.reading];
  if (ties.length === 0) return;
  if (basis === 'weight' || basis === 'type') demand(basis, draft);
  if (basis) return ASSIGN[basis](draft);
  const { types } = typesIn(draft);
  const areGraded = types.length > 0 && types.every((type) => /^(strong|weak)$/i.test(type));
  const first = ties.find(({ weight }) => weight !== undefined)?.weight;
  const differ = ties.some(({ weight = first }) => weight !== first);
  if (differ && !areGraded && ties.some(({ probability }) => probability === undefined))
    throw whichWeights(draft, types.length > 1);
  byType(draft);
}
