// Which two columns of an edge list are a tie's ends, and whether an id is one person throughout.
import { isCounter, isFlag, variety } from '../evidence/columns.js';
import { ask, refuseAt, type Advice } from '../reading/advice.js';
import { range, share } from '../table/grid.js';
import { isAbout, namedEnds, NAMES, plain, type Ends } from '../table/names.js';
import type { Table } from '../table/table.js';

/** The columns that hold anything. A table need not start in the sheet's first. */
function columnsInUse(table: Table): number[] {
  return range(Math.min(table.width, 100)).filter((column) => table.sampled(column).length > 0);
}

/** The other columns, ranked by how many people each has in common with one end. */
function partnersOf(
  table: Table,
  end: number,
  columns: number[],
): { column: number; common: number }[] {
  const own = new Set(table.sampled(end));
  const common = (column: number): number => {
    const title = table.titles[column] ?? '';
    const isCopy = share(table.sample, ({ cells }) => cells[column] === cells[end]) > 0.5;
    if (
      isCopy ||
      isFlag(table, column) ||
      isAbout('bookkeeping', title) ||
      isAbout('attribute', title)
    )
      return 0;
    const other = new Set(table.sampled(column));
    const both = [...other].filter((id) => own.has(id)).length;
    return (both * both) / (own.size + other.size - both || 1) / (isCounter(table, column) ? 4 : 1);
  };
  return columns
    .filter((column) => column !== end && column !== table.scope())
    .map((column) => ({ column, common: common(column) }))
    .sort((a, b) => b.common - a.common);
}

/** The end that goes with a given one, if only one column can be it. */
export function otherEnd(
  table: Table,
  end: number,
  wanted: 'source' | 'target',
): number | undefined {
  const [best, next] = partnersOf(table, end, columnsInUse(table));
  if (!best || !next) return best?.column;
  if (best.common > 3 * next.common) return best.column;
  const usual = wanted === 'source' ? table.find(NAMES.id) : undefined;
  return usual !== end && usual !== undefined && variety(table, usual) < 1 ? usual : undefined;
}

function whichEnds(table: Table, named: Ends[], source?: number, target?: number): Error {
  const columns = columnsInUse(table).slice(0, 30);

  const given = source ?? target;
  const option = source === undefined ? 'sourceColumn' : 'targetColumn';
  // In a wide table, columns with no people in common are no advice at all.
  const likely = ({ common }: { common: number }): boolean => common > 0 || columns.length <= 3;
  let advice: Advice[];
  if (named.length > 0) {
    const ends = named.map((one) => (source === undefined ? one.source : one.target));
    advice = [...new Set(ends)].map((column) => [option, table.optionFor(column)]);
  } else if (given !== undefined) {
    const partners = partnersOf(table, given, columns).filter(likely).slice(0, 3);
    advice = partners.map(({ column }) => [option, table.optionFor(column)]);
  } else {
    advice = columns
      .flatMap((end, at) =>
        partnersOf(table, end, columns.slice(at + 1))
          .slice(0, 1)
          .map((other) => ({ end, ...other })),
      )
      .filter(likely)
      .sort((a, b) => b.common - a.common)
      .slice(0, 1)
      .map(({ end }) => [option, table.optionFor(end)]);
  }
  return refuseAt(`/${option}`, 'which_ends', { headings: table.header.slice(0, 20) }, ...advice);
}

export function findEnds(table: Table): Ends {
  if (table.unit === 'edge') return { source: 0, target: 1, survey: false };
  const [source, target] = [table.chosen('sourceColumn'), table.chosen('targetColumn')];
  if (source !== undefined && source === target) {
    throw refuseAt('/targetColumn', 'same_ends', {});
  }
  let named = namedEnds(table.names).filter(
    (ends) => (source ?? ends.source) === ends.source && (target ?? ends.target) === ends.target,
  );
  // Beside respondent and alter, a column called friend may say whether they are.
  if (named.length > 1) named = named.filter((ends) => !isFlag(table, ends.target));
  if (named.length === 1) {
    if (source === undefined) table.unique('sourceColumn', named[0].source);
    if (target === undefined) table.unique('targetColumn', named[0].target);
    return named[0];
  }
  let [from, to] = [source, target];
  if (table.header.length === 0) {
    const rest = columnsInUse(table).filter((column) => column !== source && column !== target);
    from ??= rest.shift() ?? Number(to === 0);
    to ??= rest.shift() ?? from + 1;
  } else if (named.length === 0) {
    if (to !== undefined) from ??= otherEnd(table, to, 'source');
    if (from !== undefined) to ??= otherEnd(table, from, 'target');
  }
  if (from === undefined || to === undefined) throw whichEnds(table, named, source, target);
  const survey =
    NAMES.id.includes(plain(table.names[from] ?? '')) || isAbout('others', table.titles[to] ?? '');
  return { source: from, target: to, survey };
}

/** Whether people are numbered from the start again for each value of a column. */
function restarts(table: Table, ends: Ends, column: number): boolean {
  const groups = new Map<string, Set<string>>();
  for (const { cells } of table.rows.slice(0, 20_000)) {
    const ids = groups.get(cells[column]) ?? new Set();
    if (cells[column])
      groups.set(cells[column], ids.add(cells[ends.source]).add(cells[ends.target]));
  }
  const sets = [...groups.values()].map((ids) => [...ids].filter(Boolean));
  const overlap = new Set(sets.flat()).size < sets.flat().length;
  if (!overlap || plain(table.names[column]) === 'networkcanvasegouuid') return overlap;
  const numberOf = (id: string): number => Number(/^\D{0,10}(\d+)$/.exec(id)?.[1]);
  return (
    share(sets, (ids) => ids.some((id) => numberOf(id) <= 2)) >= 0.8 &&
    sets.flat().every((id) => numberOf(id) < 1000)
  );
}

/** Ties among the people of several interviews or classes may use the same ids for different ones. */
export function checkScope(table: Table, ends: Ends): void {
  if (table.unit !== 'row' || table.scope() !== undefined) return;
  for (const column of table.free().slice(0, 50)) {
    const title = table.names[column] ?? '';
    const isInterview = isAbout('interview', title);
    if (!(isInterview || isAbout('place', title)) || !restarts(table, ends, column)) continue;
    const cause = { heading: title };
    const advice: Advice = ['idsWithin', table.optionFor(column)];
    if (isInterview)
      throw ask('ids_restart', cause, advice, ...table.ignoring(column, 'if_ids_unique'));
    table.reading.warn('possible_scope', cause, advice);
  }
}
