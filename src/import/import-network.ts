// Files to a network: a format gives tables, a layout gives ties, and these become edges.
import type { ImportOptions, ImportResult, ImportSummary } from '../../schemas/import.js';
import type { Edge, Network, Person } from '../../schemas/network.js';
import { Refusal } from '../common/messages/refusal.js';
import { tally } from '../common/tally.js';
import { labelsOf } from '../engine/model/groups.js';
import { LIMITS } from '../engine/model/limits.js';
import { describeDirection, isDirected } from './network/direction.js';
import { mergeTies } from './network/edges.js';
import { gatherPeople } from './network/people.js';
import { assignTypes, dropLightTies } from './network/strength.js';
import { readFiles, type Files } from './read-files.js';
import { askTogether, refuse } from './reading/advice.js';
import type { Draft } from './reading/draft.js';
import { Reading } from './reading/reading.js';
import { starterModel } from './starter-model.js';

export type { Files };

/** Settles direction and strength. If both are open, the caller is asked about both at once. */
function settle(draft: Draft, reading: Reading): boolean {
  const refusals: Refusal[] = [];
  const attempt = <Value>(step: (draft: Draft, reading: Reading) => Value): Value | undefined => {
    try {
      return step(draft, reading);
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'option_required') throw error;
      refusals.push(error);
      return undefined;
    }
  };
  const directed = attempt(isDirected);
  attempt(assignTypes);
  if (directed !== undefined && refusals.length === 0) return directed;
  throw askTogether(refusals);
}

function countTypes(edges: Edge[]): ImportSummary['edgeTypes'] {
  return tally(edges.map(({ type }) => type))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, edges]) => ({ name, edges }));
}

/** A network may be worth reading though it must be split before it is planned for. */
function noteSize({ nodes, edges, directed }: Network, reading: Reading): void {
  const groups = new Set(nodes.flatMap(labelsOf).map((pair) => JSON.stringify(pair))).size;
  const sizes = { people: nodes.length, ties: edges.length, groups };
  for (const what of ['people', 'ties', 'groups'] as const) {
    if (sizes[what] <= LIMITS[what]) continue;
    reading.warn('too_large_to_plan', { count: sizes[what], what, limit: LIMITS[what] });
  }
  if (edges.length === 0) reading.warn('no_ties');
  const pairs = (nodes.length * (nodes.length - 1)) / (directed ? 1 : 2);
  if (nodes.length >= 8 && edges.length >= 0.9 * pairs) reading.warn('every_pair');
}

export function importNetwork(files: Files, options: ImportOptions): ImportResult {
  const reading = new Reading(options);
  const { origin, draft } = readFiles(files, reading);
  const tiesRead = draft.ties.length;
  const { people, outsiders } = gatherPeople(draft, reading);
  const shown = people.flatMap(({ id, shown: values }) => (values ? [{ id, values }] : []));
  for (const person of people) delete person.shown;
  const nodes: Person[] = people;
  if (nodes.length === 0) throw refuse('no_rows');
  dropLightTies(draft, reading);
  const directed = settle(draft, reading);
  const { edges, selfTies, repeats } = mergeTies(draft, directed, reading);
  const network = { directed, nodes, edges };
  noteSize(network, reading);

  const tied = new Set<string>();
  for (const edge of edges) tied.add(edge.source).add(edge.target);
  const unused = reading.tables.flatMap((table) => table.unused());
  const summary: ImportSummary = {
    ...origin,
    layout: draft.layout,
    columns: [...reading.columns, ...unused],
    columnsDropped: unused.length,
    rowsRead: draft.rowsRead,
    tiesRead,
    selfTies,
    repeats,
    outsiders,
    people: nodes.length,
    peopleWithoutTies: nodes.length - tied.size,
    edges: edges.length,
    edgeTypes: countTypes(edges),
    ...describeDirection(draft, directed, reading),
  };
  const starter = starterModel(summary.edgeTypes.map(({ name }) => name));
  return {
    network,
    ...starter,
    summary,
    warnings: reading.warnings,
    ...(options.showColumns && { shown }),
  };
}
