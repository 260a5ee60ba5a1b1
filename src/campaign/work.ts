// Staff's work: how it begins, the problem that it stands for, and changes to its terms.
import type { Assumption, ImportResult } from '../../schemas/import.js';
import type { Network, Person } from '../../schemas/network.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Model, Problem } from '../../schemas/problem.js';
import type { CampaignRecord } from '../../schemas/record.js';
import type { TypedRange, Work } from '../../schemas/work.js';
import { pointerKey } from '../common/pointer.js';
import { labelOf, looseName, type GroupName } from '../engine/model/groups.js';
import { barring, namedByFewerThan } from './people.js';
import { begin, update, type Settings } from './record.js';
import { stateOf, type CampaignState } from './state.js';

/** The defaults are the size of the field trials' pilots. */
export const USUAL = { rounds: 3, invitesPerRound: 4 };
/** The seed is fixed, so that the same file gives the same list. */
export const USUAL_SEED = 1;
export const USUAL_AVERSION = 3;
/** The import's options for staff, as a query would hold them. */
export const USUAL_READING: Record<string, string> = {
  outsiders: 'ineligible',
  mergeSimilarLabels: 'true',
};

export function workOn(problem: PlanRequest): Work {
  return {
    record: begin(problem),
    registers: [],
    typed: [],
    weightsGiven: fairLabel(problem) !== undefined,
  };
}

export function workFrom({ network, model, summary, warnings, assumptions }: ImportResult): Work {
  return { ...workOn({ network, model, ...USUAL }), reading: { summary, warnings, assumptions } };
}

function fairLabel({ fairness }: Problem): string | undefined {
  return fairness?.aversion ? fairness.label : undefined;
}

/**
 * Fairness takes those who lack its label as one more group. In a survey they are mostly people who were
 * named but did not answer, whom nothing can reach, so those who are never invited are given no weight.
 */
export function isUncounted(person: Person, problem: Problem): boolean {
  const label = fairLabel(problem);
  return label !== undefined && person.eligible === false && labelOf(person, label) === undefined;
}

function countedFairly(problem: Problem): Problem {
  const nodes = problem.network.nodes.map((node) =>
    node.weight === undefined && isUncounted(node, problem) ? { ...node, weight: 0 } : node,
  );
  return { ...problem, network: { ...problem.network, nodes } };
}

/** The page asks for these at every keystroke, and a record never changes. */
const standings = new WeakMap<CampaignRecord, Standing>();

/** A campaign's state, with its problem as it is planned: the unavailable are ineligible, and the history is in it. */
export type Standing = Omit<CampaignState, 'problem'> & { problem: PlanRequest };

export function standingOf({ record, weightsGiven, minNamed }: Work): Standing {
  const known = standings.get(record);
  if (known) return known;
  const state = stateOf(record);
  const { history, unavailable } = state;
  const seldomNamed = minNamed ? namedByFewerThan(minNamed, state.problem.network) : [];
  const barred = barring([...unavailable, ...seldomNamed], state.problem);
  const isWeighed = !weightsGiven && fairLabel(barred) !== undefined;
  const problem = {
    ...(isWeighed ? countedFairly(barred) : barred),
    ...(history.length > 0 && { history }),
  };
  standings.set(record, { ...state, problem });
  return { ...state, problem };
}

export function problemOf(work: Work): PlanRequest {
  return standingOf(work).problem;
}

/** What to plan. A campaign that is over has no rounds left, and its report describes it from the start. */
export function planRequestOf(work: Work): PlanRequest {
  const { problem, nextRound } = standingOf(work);
  return nextRound ? problem : { ...problem, history: undefined };
}

/** The network without the weights of 0 that some people were given. */
export function counting(isMeant: (person: Person) => boolean, network: Network): Network {
  const nodes = network.nodes.map((node) => {
    const { weight, ...unweighted } = node;
    return weight === 0 && isMeant(node) ? unweighted : node;
  });
  return { ...network, nodes };
}

export function amend(work: Work, settings: Settings): Work {
  const { record, weightsGiven } = work;
  if (!weightsGiven || !('fairness' in settings))
    return { ...work, record: update(record, settings) };
  // The weights of 0 that came with the old fairness go with it.
  const { start } = record;
  const network = counting((person) => isUncounted(person, start), start.network);
  return {
    ...work,
    weightsGiven: false,
    record: update({ ...record, start: { ...start, network } }, settings),
  };
}

export function bar(work: Work, ids: string[]): Work {
  return amend(work, { unavailable: [...new Set([...work.record.unavailable, ...ids])] });
}

/** Lifts staff's own bar. Someone whom the file makes ineligible, or who has left, stays so. */
export function allow(work: Work, id: string): Work {
  return amend(work, { unavailable: work.record.unavailable.filter((other) => other !== id) });
}

/** A model with another interval for one of its kinds of tie, or else for attendance. */
export function withRange(model: Model, { type, interval }: TypedRange): Model {
  if (type === undefined) return { ...model, attendance: interval };
  const types = Object.entries(model.edgeTypes ?? {}).map(([name, own]) => [
    name,
    name === type ? { ...own, probability: interval } : own,
  ]);
  return { ...model, edgeTypes: Object.fromEntries(types) };
}

export function setRange(work: Work, range: TypedRange): Work {
  const typed = [...work.typed.filter(({ type }) => type !== range.type), range];
  return amend({ ...work, typed }, { model: withRange(work.record.start.model, range) });
}

/** Where in a problem the interval of a kind of tie is, or else that of attendance. */
export function pointerTo(type?: string): string {
  return type === undefined
    ? '/model/attendance'
    : `/model/edgeTypes/${pointerKey(type)}/probability`;
}

/** What the import assumed, less the ranges that staff have set since. */
export function assumptionsOf({ reading, typed }: Work): Assumption[] {
  const set = typed.map(({ type }) => pointerTo(type));
  return reading?.assumptions.filter(({ pointer }) => !set.includes(pointer)) ?? [];
}

/** A quota in the network's own spelling of its group, if it has just one. An import may have chosen it. */
export function respelt<Rule extends GroupName>(quota: Rule, { nodes }: Network): Rule {
  const { label } = quota;
  const values = [...new Set(nodes.flatMap((node) => labelOf(node, label) ?? []))];
  const alike = values.filter((value) => looseName({ label, value }) === looseName(quota));
  return alike.length === 1 ? { ...quota, value: alike[0] } : quota;
}
