// An adjacency matrix: the cell in row A and column B is the tie from A to B.
import type { Person } from '../../../schemas/network.js';
import { quote } from '../../common/words.js';
import { matchLabels } from '../evidence/labels.js';
import { ask } from '../reading/advice.js';
import type { Draft, Tie } from '../reading/draft.js';
import { checkLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { parseTick } from '../table/answers.js';
import { endsInTotals, rowsFrom } from '../table/body.js';
import { range, type Grid, type Row } from '../table/grid.js';
import { numberReader } from '../table/numbers.js';
import { Table } from '../table/table.js';
import { isValue, MISMATCH, NO_TIE, type Shape } from './matrix-shape.js';

function labelsOf(table: Table, cells: [Row, number][]): string[] {
  const seen = new Set<string>();
  return cells.map(([row, column]) => {
    const id = table.id(row, column);
    if (id === undefined) throw table.fault('missing_id', table.at(row, column));
    if (seen.has(id)) throw table.fault('repeated_label', table.at(row, column));
    seen.add(id);
    return id;
  });
}

/** The person of each column, spelt as on their row. A column of totals or notes has none. */
function matchColumns(
  table: Table,
  top: Row,
  columns: number[],
  rowIds: string[],
): Map<number, string> {
  const { reading, rows } = table;
  const labels = labelsOf(
    table,
    columns.map((column) => [top, column]),
  );
  const matches = matchLabels(labels, rowIds);
  const [written, hasRow] = [new Set(matches), new Set(rowIds)];
  const people = new Map<number, string>();
  const strangers: number[] = [];
  columns.forEach((column, index) => {
    const label = labels[index];
    const id = matches[index];
    if (hasRow.has(id)) {
      people.set(column, id);
      if (id === label) return;
      reading.count(
        'labels_matched',

        quote(label),
      );
    } else if (/^(totals?|sum)$/i.test(label) || isNotes(rows, column)) {
      reading.count(
        'columns_not_data',

        `column ${column + 1}`,
      );
    } else {
      people.set(column, id);
      strangers.push(column);
    }
  });
  // Someone who gave no answers has a column and no row. A misspelling leaves a row over as well.
  const rowOver = rowIds.find((id) => !written.has(id));
  if (strangers.length > 0 && rowOver !== undefined && reading.options.layout !== 'matrix') {
    throw ask('unmatched_label', { ...table.at(top, strangers[0]), other: rowOver }, MISMATCH);
  }
  return people;
}

function isNotes(rows: Row[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column] ?? '').filter((cell) => cell !== '');
  return cells.length > 0 && !cells.some(isValue);
}

export function readMatrix(grid: Grid, shape: Shape, reading: Reading): Draft {
  const { first, columnLabels } = shape;
  const all = rowsFrom(grid, shape.start, reading);
  const rows = all.slice(columnLabels ? 1 : 0);
  const columns = range((columnLabels ?? rows).length, first);
  const width = first + columns.length;
  checkLimit('cells', rows.length * columns.length);
  const table = new Table(reading, grid, { names: [] }, rows);
  if (shape.rowLabels && columnLabels && endsInTotals(rows)) {
    reading.count(
      'rows_not_data',

      table.place(rows[rows.length - 1]),
    );
    rows.pop();
  }

  const top = {
    number: all[0].number,
    cells: [...Array<string>(first).fill(''), ...(columnLabels ?? [])],
  };
  let sources = columns.map((_, index) => String(index + 1));
  if (shape.rowLabels)
    sources = labelsOf(
      table,
      rows.map((row) => [row, first - 1]),
    );
  else if (columnLabels)
    sources = labelsOf(
      table,
      columns.map((column) => [top, column]),
    );
  const targets =
    shape.rowLabels && columnLabels
      ? matchColumns(table, top, columns, sources)
      : new Map(columns.map((column, index) => [column, sources[index]]));
  if (shape.rowLabels) table.use('source', first - 1);
  for (const [column, id] of targets) table.use('target', column, id);

  const weightAt = numberReader(table, [...targets.keys()]);
  const ties: Tie[] = [];
  rows.forEach((row, index) => {
    if (row.cells.length > width) throw table.fault('outside_matrix', table.at(row, width));
    for (const [column, target] of targets) {
      const cell = row.cells[column] ?? '';
      if (cell === '0' || NO_TIE.test(cell)) continue;
      const ticked = parseTick(cell);
      const weight = ticked === undefined ? weightAt(row, column) : Number(ticked);
      if (weight)
        checkLimit('ties', ties.push({ source: sources[index], target, row: row.number, weight }));
    }
  });
  const listed = new Map<string, Person>(sources.map((id) => [id, { id }]));
  return {
    layout: 'matrix',
    unit: 'row',
    rowsRead: rows.length,
    ties,
    listed,
    sources: new Set(sources),
    unattached: new Set(targets.values()),
  };
}
