// A table of people beside the ties: where its header is, and which column holds its ids.
import { listPeople } from '../read/people.js';
import { askFor, refuse } from '../reading/advice.js';
import { filledIn, type Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { filled, range, type Frame, type Grid } from '../table/grid.js';
import { namesPeople, topRows } from '../table/header.js';
import { KnownIds } from '../table/ids.js';
import { NAMES, plain } from '../table/names.js';
import { Table } from '../table/table.js';
import { headed } from './frame.js';
import { dataRows, withoutTotals } from './rows.js';
import { stacked, type Named } from './stack.js';

/** What may be the ids in a table of people, before the ties have shown which column holds them. */
export function likelyIds({ rows }: Grid, { options }: Reading): string[] {
  const start = topRows(rows).findIndex((row) => namesPeople(row.cells, options));
  const names = [plain(options.idColumn ?? 'id'), ...NAMES.id, ...NAMES.label];
  const header = rows[start]?.cells.slice(0, 100) ?? ['id'];
  const columns = range(header.length).filter((column) => names.includes(plain(header[column])));
  const body = rows.slice(start + 1, 100_000);
  return columns
    .slice(0, 3)
    .flatMap((column) => body.map(({ cells }) => cells[column]).filter(Boolean));
}

function frameOfPeople(whole: Grid, named: KnownIds, reading: Reading): Frame {
  const grid = { ...whole, rows: dataRows(whole, reading).rows };
  if (grid.rows.length === 0) throw refuse('no_people_rows');
  const top = topRows(grid.rows);
  const firstPerson = top.findIndex((row) => row.cells.some((cell) => named.exact.has(cell)));
  const above = firstPerson < 0 ? top : top.slice(0, firstPerson);
  // Details of an export, such as "Name: wave 2", may stand above the header.
  const start = above.findLastIndex((row) => namesPeople(row.cells, reading.options));
  const isBare =
    firstPerson === 0 || (top.every((row) => row.cells.length === 1) && /\d/.test(top[0].cells[0]));
  if (start < 0 && isBare) return { ...grid, names: [], rows: withoutTotals(grid, reading) };
  return headed(
    grid,
    start >= 0
      ? start
      : Math.max(
          0,
          above.findIndex((row) => filled(row) > 1),
        ),
    reading,
  );
}

/** The column of ids is the one that holds the people whom the ties name. */
function findIds(table: Table, named: KnownIds): number {
  const best = (columns: number[]): { column: number; matches: number } | undefined =>
    columns
      .map((column) => ({
        column,
        matches: new Set(table.values(column).filter((id) => named.find(id))).size,
      }))
      .sort((a, b) => b.matches - a.matches)
      .at(0);
  const usual = best(
    table.header.length === 0
      ? [0]
      : [...NAMES.id, ...NAMES.label].flatMap((name) => table.find([name]) ?? []),
  );
  const isUntestable = named.exact.size === 0 || table.scope !== undefined;
  if (usual && (usual.matches > 0 || isUntestable)) return usual.column;
  // A first name and a surname may stand side by side, in either order.
  const joins = range(Math.min(table.width - 1, 10)).flatMap((at) => [
    table.joined([at, at + 1]),
    table.joined([at + 1, at]),
  ]);
  const likely = best([...range(Math.min(table.width, 100)), ...joins]);
  throw askFor(
    'idColumn',
    'which_ids',
    {},
    likely?.matches ? [table.optionFor(likely.column)] : [],
  );
}

/** Adds tables of people to the ties that other tables gave. */
export function addPeople(draft: Draft, grids: Named<Grid>[], reading: Reading): void {
  const ids = new Set([...(draft.listed?.keys() ?? []), ...draft.unattached]);
  for (const tie of draft.ties) ids.add(tie.source).add(tie.target);
  const named = new KnownIds(ids);
  const frames = grids.map(({ name, ...grid }) => ({
    ...frameOfPeople(grid, named, reading),
    name,
  }));
  const table = new Table(
    reading,
    stacked(
      frames,
      reading.options.sheetLabel !== undefined &&
        reading.options.idsWithin === reading.options.sheetLabel,
    ),
  );
  reading.tables.push(table);
  const people = listPeople(
    table,
    table.use('id', table.chosen('idColumn') ?? findIds(table, named)),
  );
  for (const [id, person] of draft.listed ?? [])
    people.set(id, { ...filledIn(people.get(id), person), row: person.row });
  draft.listed = people;
}
