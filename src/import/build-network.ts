// Opened files to a network: tables give ties and people, and these become edges and nodes.
import type { ImportResult, ImportSummary } from '../../schemas/import.js';
import type { Network } from '../../schemas/network.js';
import { Refusal } from '../common/messages/refusal.js';
import { tally } from '../common/tally.js';
import { labelsOf } from '../engine/model/groups.js';
import { LIMITS } from '../engine/model/limits.js';
import { frameOf } from './detect/frame.js';
import { addPeople, likelyIds } from './detect/people-table.js';
import { readGraph, readTable } from './detect/read-table.js';
import { stacked } from './detect/stack.js';
import { chooseTables } from './detect/tables.js';
import { about, type Opened, type Sheet } from './formats/open.js';
import { describeDirection, isDirected } from './network/direction.js';
import { mergeTies } from './network/edges.js';
import { gatherPeople } from './network/people.js';
import { assignTypes, dropLightTies } from './network/strength.js';
import { noteUnusedOptions } from './network/unused-options.js';
import { advised, refuse } from './reading/advice.js';
import type { Draft } from './reading/draft.js';
import type { Reading } from './reading/reading.js';

export interface Input {
  edges: Opened[];
  nodes?: Opened;
}

export type Built = Omit<ImportResult, 'model' | 'assumptions' | 'warnings' | 'table'>;
type Origin = Pick<ImportSummary, 'format' | 'encoding' | 'separator' | 'sheet' | 'peopleFiles'>;

function holdsAny(file: Opened, sheets: Sheet[]): boolean {
  return file.sheets.some((own) => sheets.some(({ grid }) => grid === own.grid));
}

function readDraft({ edges, nodes }: Input, reading: Reading): [Draft, Origin] {
  const [graph, second] = edges.flatMap((file) => file.graph ?? []);
  if (second) throw refuse('many_graphs', { count: edges.length });
  const sheets = chooseTables(edges, nodes, reading);
  const people = sheets.nodes.map(({ name, grid }) => ({ ...grid('nodes'), name }));
  reading.hasPeopleTable = people.length > 0;
  reading.roster = people
    .flatMap((grid) => likelyIds(grid, reading))
    .concat([...reading.aliases.keys()]);
  reading.grid = sheets.edges[0]?.grid('edges');
  const frames = sheets.edges.map(({ name, grid }, _, all) => {
    const frame = (): ReturnType<typeof frameOf> => frameOf(grid('edges'), reading);
    return { ...(all.length > 1 ? about({ name }, frame) : frame()), name };
  });
  const draft = graph
    ? readGraph(graph, reading)
    : readTable(stacked(frames, reading.options.sheetLabel !== undefined), reading);
  if (people.length > 0) addPeople(draft, people, reading);
  const { origin } =
    edges.find((file) => file.graph ?? holdsAny(file, sheets.edges.slice(0, 1))) ?? edges[0];
  const peopleFiles = edges.flatMap((file, at) =>
    edges.length > 1 && holdsAny(file, sheets.nodes) && !holdsAny(file, sheets.edges) ? at + 1 : [],
  );
  const sheet = origin.format === 'xlsx' ? { sheet: frames.map(({ name }) => name).join() } : {};
  return [
    draft,
    {
      ...origin,
      ...(frames[0]?.separator && { separator: frames[0].separator }),
      ...sheet,
      ...(peopleFiles.length > 0 && { peopleFiles }),
    },
  ];
}

/** Settles direction and strength. If both are open, the caller is asked about both at once. */
function settle(draft: Draft, reading: Reading): boolean {
  const refusals: Refusal[] = [];
  const [directed] = [isDirected, assignTypes].map((step): unknown => {
    try {
      return step(draft, reading);
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'option_required') throw error;
      return void refusals.push(error);
    }
  });
  if (refusals.length > 0)
    throw advised(
      'option_required',
      refusals.flatMap(({ errors }) => errors),
    );
  return directed === true;
}

/** A network may be worth reading though it must be split before it is planned for. */
function noteSize({ nodes, edges, directed }: Network, reading: Reading): void {
  const groups = new Set(nodes.flatMap(labelsOf).map((pair) => JSON.stringify(pair))).size;
  const sizes = { people: nodes.length, ties: edges.length, groups };
  for (const what of ['people', 'ties', 'groups'] as const)
    if (sizes[what] > LIMITS[what])
      reading.warn('too_large_to_plan', { count: sizes[what], what, limit: LIMITS[what] });
  if (edges.length === 0) reading.warn('no_ties');
  const pairs = (nodes.length * (nodes.length - 1)) / (directed ? 1 : 2);
  if (nodes.length >= 8 && edges.length >= 0.9 * pairs) reading.warn('every_pair');
}

export function buildNetwork(input: Input, reading: Reading): Built {
  const [draft, origin] = readDraft(input, reading);
  const tiesRead = draft.ties.length;
  const { nodes, outsiders, ...aboutPeople } = gatherPeople(draft, reading);
  if (nodes.length === 0) throw refuse('no_rows');
  dropLightTies(draft, reading);
  const directed = settle(draft, reading);
  const { edges, selfTies, repeats } = mergeTies(draft, directed, reading);
  const network = { directed, nodes, edges };
  noteSize(network, reading);

  const tied = new Set<string>();
  for (const edge of edges) tied.add(edge.source).add(edge.target);
  const columns = reading.tables.flatMap((table) => table.columns());
  const unused = columns.filter(({ role }) => role === 'unused');
  const summary: ImportSummary = {
    ...origin,
    layout: draft.layout,
    columns: [...columns.filter(({ role }) => role !== 'unused'), ...unused],
    columnsDropped: unused.length,
    rowsRead: draft.rowsRead,
    ...{ tiesRead, selfTies, repeats, outsiders },
    people: nodes.length,
    peopleWithoutTies: nodes.length - tied.size,
    edges: edges.length,
    edgeTypes: tally(edges.map(({ type }) => type))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, count]) => ({ name, edges: count })),
    ...describeDirection(draft, directed, reading),
  };
  noteUnusedOptions(
    summary,
    [...input.edges, input.nodes].some((file) => file?.origin.format === 'xlsx'),
    reading,
  );
  return { network, summary, ...aboutPeople };
}
