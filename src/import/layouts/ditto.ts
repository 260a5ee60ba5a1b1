// Rows that leave their respondent blank, as a sheet kept by hand does for "the same again".
import { ask } from '../reading/advice.js';
import type { Row } from '../table/grid.js';
import type { Table } from '../table/table.js';

function fillDown(table: Table, column: number): void {
  let above = '';
  for (const row of table.rows) {
    if (row.cells[column] || above === '') above = row.cells[column] ?? '';
    else [row.cells[column], row.ditto] = [above, [...(row.ditto ?? []), column]];
  }
}

/** Fills the blanks of the column `source` if the caller says so, and asks if it looks meant. */
export function continueRows(
  table: Table,
  source: number,
  targets: number[],
  { survey }: { survey: boolean },
): void {
  const { fillDown: chosen } = table.reading.options;
  const scope = table.scope();
  if (table.unit !== 'row' || targets.length === 0 || chosen === false) return;
  if (chosen) {
    for (const column of scope === undefined ? [source] : [source, scope]) fillDown(table, column);
    return;
  }

  const first = targets.reduce((a, b) => Math.min(a, b));
  const isOrphan = (row: Row, index: number): boolean =>
    index > 0 &&
    !row.cells[source] &&
    row.cells.findIndex(Boolean) === first &&
    table.text(row, first) !== undefined;
  const orphans = table.rows.filter(isOrphan);
  const least = survey && targets.length === 1 ? 1 : 2;
  if (orphans.length < Math.max(least, table.rows.length / 10)) return;
  const sources = table.values(source);
  if (new Set(sources).size < 0.9 * sources.length && scope === undefined) return;
  throw ask(
    'blank_respondent',
    table.at(orphans[0], source),
    ['fillDown', true, 'if_continued'],
    ['fillDown', false, 'if_orphan'],
  );
}
