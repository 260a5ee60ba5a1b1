// How a network was read, and what is assumed of it, in a few sentences.
import type { Assumption, ImportResult, ImportSummary } from '../../schemas/import.js';
import type { Network } from '../../schemas/network.js';
import type { Interval, Model, Problem } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { isUncounted, pointerTo } from '../campaign/work.js';
import { tally } from '../common/tally.js';
import { counted, DEFAULT_TYPE, headcount } from '../common/words.js';
import { labelsOf } from '../engine/model/groups.js';
import { neverInvited } from './people.js';
import { commas, type Phrase } from './phrase.js';

const MAX_NAMES = 6;

function some(names: string[]): Phrase {
  const shown = commas(names.slice(0, MAX_NAMES).map((name) => [{ name }]));
  return names.length > MAX_NAMES ? [...shown, ` and ${names.length - MAX_NAMES} more`] : shown;
}

function sizeOf({ nodes, edges, directed }: Network): Phrase {
  const types = tally(edges.map(({ type }) => type))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, count]) => [`${count.toLocaleString('en')} `, { name }]);
  const ties = counted(edges.length, directed ? 'one-way tie' : 'tie');
  return [
    `${headcount(nodes.length)} and ${ties}`,
    ...(types.length > 1 ? [': ', ...commas(types)] : []),
    '.',
  ];
}

export function describeNetwork(network: Network, summary?: ImportSummary): Phrase[] {
  const lines = [sizeOf(network)];
  if (summary) {
    const { influence, peopleWithoutTies: alone, columns, sheet } = summary;
    const names = (isUsed: boolean): string[] =>
      columns.filter(({ role }) => (role !== 'unused') === isUsed).map(({ name }) => name);
    const [used, unused] = [names(true), names(false)];
    const [{ source, target } = {}] = network.directed ? network.edges : [];
    const example =
      source && target
        ? [' For example, from ', { name: source }, ' to ', { name: target }, '.']
        : [];
    lines.push([influence, ...example]);
    if (sheet !== undefined) lines.push(['The ties are from the sheet ', { name: sheet }, '.']);
    if (used.length > 0) lines.push(['Columns read: ', ...some(used), '.']);
    if (unused.length > 0) lines.push(['Columns not used: ', ...some(unused), '.']);
    if (alone > 0) lines.push([`${headcount(alone)} ${alone === 1 ? 'has' : 'have'} no ties.`]);
  }
  const barred = neverInvited(network);
  if (barred.length > 0) {
    const [[name, ties]] = barred;
    const best = ties > 1 ? [' The best connected is ', { name }, `, with ${ties} ties.`] : [];
    lines.push([
      `${headcount(barred.length)} will never be invited, but may pass the message on.`,
      ...best,
    ]);
  }
  const uncounted = network.nodes.filter(({ weight }) => weight === 0).length;
  if (uncounted > 0) lines.push([`The figures leave out ${headcount(uncounted)}.`]);
  return lines;
}

/** The labels that anyone in a network has, in order. */
export function labelsIn({ nodes }: Network): string[] {
  return [...new Set(nodes.flatMap(labelsOf).map(([label]) => label))].sort();
}

/** The columns about people that were not read, any of which could become a label. */
export function spareColumns({ columns, layout }: ImportSummary): string[] {
  const hasPeople = columns.some(({ table }) => table === 'nodes');
  const own = columns.filter(({ table }) => table === (hasPeople ? 'nodes' : 'edges'));
  return hasPeople || layout === 'nominations'
    ? own.flatMap(({ role, name }) => (role === 'unused' ? name : []))
    : [];
}

/** Staff's own columns, under their headings. */
export function shownIn({ summary, shown }: ImportResult): Work['shown'] {
  const columns = summary.columns.flatMap(({ role, name }) => (role === 'shown' ? name : []));
  return shown && { columns, people: shown };
}

export interface Range {
  /** It is the range of reinforcement, which has no `type`. */
  isReinforcement?: boolean;
  /** The kind of tie. The range of attendance has none. */
  type?: string;
  /** What has this chance, as in "that an invitee comes". */
  event: Phrase;
  interval: Interval;
  /** Where a starter interval comes from. */
  reason?: string;
}

/** Every interval of a model. */
export function rangesOf(
  { edgeTypes = {}, attendance, reinforcement }: Model,
  assumptions: Assumption[] = [],
): Range[] {
  const reasonAt = (at: string): string | undefined =>
    assumptions.find(({ pointer }) => pointer === at)?.reason;
  const ties = Object.entries(edgeTypes).map(([type, { probability }]) => ({
    type,
    event: [
      'that a tie',
      ...(type === DEFAULT_TYPE ? [] : [' of the kind “', { name: type }, '”']),
      ' passes the message on',
    ],
    interval: probability,
    reason: reasonAt(pointerTo(type)),
  }));
  const coming = {
    event: ['that an invitee comes'],
    interval: attendance ?? { min: 1, max: 1 },
    reason: reasonAt(pointerTo()),
  };
  const slow = reinforcement && {
    isReinforcement: true,
    event: ['that a person must hear it from two friends'],
    interval: reinforcement,
  };
  return [...ties, ...(slow ? [slow] : []), coming];
}

export function hasUncounted(problem: Problem): boolean {
  return problem.network.nodes.some((node) => node.weight === 0 && isUncounted(node, problem));
}

export const UNCOUNTED =
  'People who are in none of its groups and are never invited are left out of the figures.';

/** Says how often a tie is tried, since its chance is that of one try. */
export function paceOf({ cascade, stepsPerRound = 1, totalSteps }: Model, inWeeks = false): string {
  if (cascade === 'once') return 'Each tie is tried once.';
  const end =
    totalSteps === undefined
      ? ''
      : ` The programme ends ${counted(totalSteps, inWeeks ? 'week' : 'step')} after its first round.`;
  if (inWeeks)
    return `Each tie is tried once a week.${end || ` Rounds are ${counted(stepsPerRound, 'week')} apart.`}`;
  return `Each tie is tried ${stepsPerRound === 1 ? 'once' : `${stepsPerRound} times`} after every round.${end}`;
}
