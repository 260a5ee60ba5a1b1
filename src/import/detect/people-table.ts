// A table of people beside the ties: where its header is, and which column holds its ids.
import { filledIn, type Draft } from '../read/draft.js';
import { listPeople } from '../read/people.js';
import { askFor, refuse } from '../reading/advice.js';
import { highestFirst } from '../reading/collections.js';
import type { Reading } from '../reading/reading.js';
import { filled, type Frame, type Grid } from '../table/grid.js';
import { headerOf, heads, topRows } from '../table/header.js';
import { NAMES, plain } from '../table/headings.js';
import { KnownIds } from '../table/ids.js';
import { Table, type Column } from '../table/table.js';
import { bare, headed } from './frame.js';
import { stacked } from './joins.js';
import { dataRows } from './rows.js';

const USUAL_NAMES = [...NAMES.id, ...NAMES.label];

/** What may be the ids in a table of people, before the ties have shown which column holds them. */
export function likelyIds(grid: Grid, reading: Reading): string[] {
  const [rows, { options }] = [reading.topOf(grid.rows), reading];
  const start = headerOf('nodes', rows, options);
  const names = [plain(options.idColumn ?? 'id'), ...USUAL_NAMES];
  const header = rows[start]?.cells.slice(0, 100) ?? ['id'];
  const columns = header.flatMap((name, at) => (names.includes(plain(name)) ? at : []));
  const body = rows.slice(start + 1, 100_000);
  return columns.slice(0, 3).flatMap((at) => body.map(({ cells }) => cells[at]).filter(Boolean));
}

function frameOfPeople(grid: Grid, named: KnownIds, reading: Reading): Frame {
  if (grid.rows.length === 0) throw refuse('no_people_rows');
  const top = topRows(grid.rows);
  const firstPerson = top.findIndex((row) => row.cells.some((cell) => named.exact.has(cell)));
  const above = firstPerson < 0 ? top : top.slice(0, firstPerson);
  // Details of an export, such as "Name: wave 2", may stand above the header.
  const start = above.findLastIndex((row) => heads('nodes', row.cells, reading.options));
  if (start >= 0) return headed(grid, start, reading);
  const isList = top.every((row) => row.cells.length === 1) && /\d/.test(top[0].cells[0]);
  if (firstPerson === 0 || isList) return bare(grid, 0, reading);
  const wide = above.findIndex((row) => filled(row) > 1);
  return headed(grid, Math.max(0, wide), reading);
}

/** The column of ids is the one that holds the people whom the ties name. */
function findIds(table: Table, named: KnownIds): Column {
  const { header, columns, scope } = table;
  const matches = (one: Column): number =>
    new Set(one.values().filter((id) => named.find(id))).size;
  const usual = USUAL_NAMES.flatMap((name) => table.find([name]) ?? []);
  const [best] = header.length === 0 ? columns : highestFirst(usual, matches);
  if (best && (named.exact.size === 0 || scope || matches(best) > 0)) return best;
  // A first name and a surname may stand side by side, in either order.
  const pairs = columns.slice(1, 11).map((column, at) => [columns[at], column]);
  const joins = pairs.flatMap((pair) => [table.joined(pair), table.joined(pair.toReversed())]);
  const likely = highestFirst([...columns.slice(0, 100), ...joins], matches).slice(0, 1);
  throw askFor('idColumn', likely.filter(matches), 'which_ids');
}

/** Adds tables of people to the ties that other tables gave. */
export function addPeople(draft: Draft, grids: Grid[]): void {
  const { reading } = draft;
  const { sheetLabel, idsWithin } = reading.options;
  const named = new KnownIds(draft.everyone());
  const frames = grids.map((grid) => frameOfPeople(dataRows(grid, reading), named, reading));
  const table = new Table(reading, stacked(frames, !!sheetLabel && idsWithin === sheetLabel));
  draft.tables.push(table);
  const people = listPeople((table.chosen('idColumn') ?? findIds(table, named)).use('id'));
  for (const [id, person] of draft.listed ?? [])
    people.set(id, { ...filledIn(people.get(id), person), row: person.row });
  draft.listed = people;
}
