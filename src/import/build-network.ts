// Opened files to a network: tables give ties and people, and these become edges and nodes.
import type { ImportResult, ImportSummary } from '../../schemas/import.js';
import type { Network } from '../../schemas/network.js';
import { Refusal } from '../common/messages/refusal.js';
import { tally } from '../common/tally.js';
import { labelsOf } from '../engine/model/groups.js';
import { LIMITS } from '../engine/model/limits.js';
import { frameOf } from './detect/frame.js';
import { stacked } from './detect/joins.js';
import { addPeople, likelyIds } from './detect/people-table.js';
import { readGraph, readTable } from './detect/read-table.js';
import { chooseTables } from './detect/tables.js';
import { about, type Opened, type Sheet } from './formats/open.js';
import { describeDirection, isDirected, mergeTies } from './network/edges.js';
import { gatherPeople } from './network/people.js';
import { assignTypes, dropLightTies } from './network/strength.js';
import { noteUnusedOptions } from './network/unused-options.js';
import type { Draft } from './read/draft.js';
import { advised, attempt, refuse } from './reading/advice.js';
import type { Reading } from './reading/reading.js';

export type Input = { edges: Opened[]; nodes?: Opened };
type Built = Omit<ImportResult, 'model' | 'assumptions' | 'warnings' | 'table'>;
type Origin = Pick<ImportSummary, 'format' | 'encoding' | 'separator' | 'sheet' | 'peopleFiles'>;

function readDraft({ edges, nodes }: Input, reading: Reading): [Draft, Origin] {
  const [graph, second] = edges.flatMap((file) => file.graph ?? []);
  if (second) throw refuse('many_graphs', { count: edges.length });
  const sheets = chooseTables(edges, nodes, reading);
  const people = sheets.nodes.map(({ name, grid }) => ({ ...grid('nodes'), name }));
  reading.hasPeopleTable = people.length > 0;
  const ids = people.flatMap((grid) => likelyIds(grid, reading));
  reading.roster = [...ids, ...reading.aliases.keys()];
  reading.rows = sheets.edges[0]?.grid().rows;
  const frames = sheets.edges.map(({ name, grid }, _, all) =>
    about(all.length > 1 && { name }, () => frameOf({ ...grid(), name }, reading)),
  );
  const isMarked = reading.options.sheetLabel !== undefined;
  const draft = graph ? readGraph(graph, reading) : readTable(stacked(frames, isMarked), reading);
  if (people.length > 0) addPeople(draft, people);

  const holds = ({ file }: Opened, some: Sheet[]): boolean => some.some((one) => one.file === file);
  const main = edges.find((one) => one.graph ?? one.file === sheets.edges[0]?.file) ?? edges[0];
  const origin: Origin = { ...main.origin };
  if (frames[0]?.separator) origin.separator = frames[0].separator;
  if (origin.format === 'xlsx') origin.sheet = frames.map(({ name }) => name).join();
  const lists = edges.filter((one) => holds(one, sheets.nodes) && !holds(one, sheets.edges));
  if (edges[1] && lists[0]) origin.peopleFiles = lists.map((one) => edges.indexOf(one) + 1);
  return [draft, origin];
}

/** Settles direction and strength. If both are open, the caller is asked about both at once. */
function settle(draft: Draft): boolean {
  const outcomes = [attempt(() => isDirected(draft)), attempt(() => assignTypes(draft))];
  const refusals = outcomes.filter((outcome) => outcome instanceof Refusal);
  if (refusals.length === 0) return (draft.directed = outcomes[0] === true);
  const errors = refusals.flatMap((refusal) => refusal.errors);
  const fault = refusals.find(({ code }) => code !== 'option_required');
  throw fault ?? advised('option_required', errors);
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
  const [{ layout, table }, tiesRead] = [draft.recipe, draft.ties.length];
  const { nodes, outsiders, ...aboutPeople } = gatherPeople(draft);
  if (nodes.length === 0) throw refuse('no_rows');
  dropLightTies(draft);
  const directed = settle(draft);
  const { edges, ...merged } = mergeTies(draft);
  const network = { directed, nodes, edges };
  noteSize(network, reading);

  const tied = new Set<string>();
  for (const edge of edges) tied.add(edge.source).add(edge.target);
  const columns = draft.tables.flatMap((one) => one.summary());
  const unused = columns.filter(({ role }) => role === 'unused');
  const types = tally(edges.map(({ type }) => type)).sort(([a], [b]) => (a < b ? -1 : 1));
  const summary: ImportSummary = {
    ...origin,
    layout,
    columns: [...columns.filter(({ role }) => role !== 'unused'), ...unused],
    columnsDropped: unused.length,
    ...{ rowsRead: table.rows.length, tiesRead, ...merged, outsiders },
    people: nodes.length,
    peopleWithoutTies: nodes.length - tied.size,
    edges: edges.length,
    edgeTypes: types.map(([name, count]) => ({ name, edges: count })),
    ...describeDirection(draft),
  };
  const hasBook = [...input.edges, input.nodes].some((file) => file?.origin.format === 'xlsx');
  noteUnusedOptions(draft, summary, hasBook);
  return { network, summary, ...aboutPeople };
}
