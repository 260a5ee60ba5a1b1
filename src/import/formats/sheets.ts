// Which of a workbook's sheets holds the ties, and which the people.
import type { Refusal } from '../../common/messages/refusal.js';
import { askFor, refuse } from '../reading/advice.js';
import { checkLimit, makeRoom } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { placeOf, range, tidy, widest, type Grid, type Part } from '../table/grid.js';
import { findHeader, namesPeople, namesTies, topRows } from '../table/header.js';
import { plain } from '../table/names.js';
import type { Sheet } from './xlsx.js';

const SHEET_NAMES = {
  edges: ['edges', 'edgelist', 'ties', 'links', 'nominations', 'matrix', 'connections'],
  nodes: ['nodes', 'nodelist', 'people', 'vertices', 'attributes', 'elements'],
};

/** The sheet that an option names, or that is called what such a sheet is usually called. */
export function namedSheet(sheets: Sheet[], part: Part, reading: Reading): Sheet | undefined {
  const value = reading.options[part === 'edges' ? 'sheet' : 'nodesSheet'];
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (value === undefined) {
    const named = filled.filter(({ name }) => SHEET_NAMES[part].includes(plain(name)));
    return named.length === 1 ? named[0] : undefined;
  }
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === value.toLowerCase()) ??
    sheets[Number(value) - 1];
  if (!sheet) throw whichSheet(filled, part, reading, value);
  return sheet;
}

function isHeaded({ rows }: Sheet, part: Part, { options }: Reading): boolean {
  const isHeader = part === 'edges' ? namesTies : namesPeople;
  return topRows(rows).some((row) => isHeader(row.cells, options));
}

function whichSheet(sheets: Sheet[], part: Part, reading: Reading, missing?: string): Refusal {
  const first = sheets.slice(0, 20);
  const fit = (sheet: Sheet): number =>
    part === 'edges'
      ? Number(findHeader(sheet, reading.options) >= 0)
      : Number(isHeaded(sheet, part, reading) && !isHeaded(sheet, 'edges', reading));
  const ranked = first
    .map((sheet) => ({ ...sheet, fit: fit(sheet) }))
    .sort((a, b) => b.fit - a.fit || b.rows.length - a.rows.length);
  return askFor(
    part === 'edges' ? 'sheet' : 'nodesSheet',
    'which_sheet',
    { missing, sheets: first.map(({ name }) => name) },
    ranked.map(({ name }) => name),
  );
}

export function chooseSheet(sheets: Sheet[], part: Part, reading: Reading): Sheet {
  const named = namedSheet(sheets, part, reading);
  const filled = sheets.filter((sheet) => sheet.rows.length > 0);
  if (named) return named;
  if (filled.length === 0) throw refuse('empty_workbook');
  const people = part === 'edges' ? namedSheet(sheets, 'nodes', reading) : undefined;
  const left = filled.length > 1 ? filled.filter((sheet) => sheet !== people) : filled;
  // A sheet of notes has one column, or at least no header that makes sense.
  const tests: ((sheet: Sheet) => boolean)[] = [
    () => true,
    (sheet) => isHeaded(sheet, part, reading),
    ({ rows }) => widest(rows) > 1,
    (sheet) => part === 'edges' && findHeader(sheet, reading.options) >= 0,
  ];
  for (const test of left.length <= 100 ? tests : []) {
    const passed = left.filter(test);
    if (passed.length === 1) return passed[0];
  }
  throw whichSheet(left, part, reading);
}

/**
 * KoboToolbox gives a repeated group a sheet of its own, whose rows point to those of the first.
 * Joins the two, with a row for each respondent who has no repeats as well.
 */
export function withParent(sheet: Sheet, parent: Sheet): Sheet | undefined {
  const [[top, ...repeats], [parentTop, ...submissions]] = [sheet.rows, parent.rows];
  const [link, key] = [top?.cells.indexOf('_parent_index'), parentTop?.cells.indexOf('_index')];
  if (sheet === parent || !(link >= 0 && key >= 0)) return undefined;
  const width = widest(parent.rows);
  checkLimit('cells', (width + widest(sheet.rows)) * (repeats.length + submissions.length));
  makeRoom('filled rows', repeats.length + submissions.length);
  const join = (left: string[] = [], right: string[]): string[] =>
    tidy([...range(width).map((column) => left[column] ?? ''), ...right]);
  const byKey = new Map(submissions.map(({ cells }) => [cells[key], cells]));
  const linked = new Set(repeats.map(({ cells }) => cells[link]));
  const last = sheet.rows[sheet.rows.length - 1].number;
  const rows = [
    { ...top, cells: join(parentTop.cells, top.cells) },
    ...repeats.map((row) => ({ ...row, cells: join(byKey.get(row.cells[link]), row.cells) })),
    ...submissions
      .filter(({ cells }) => !linked.has(cells[key]))
      .map(({ cells }, index) => ({ number: last + 1 + index, cells })),
  ];
  return { name: sheet.name, rows };
}

export function gridOf(sheet: Sheet, part: Part, reading: Reading): Grid {
  const rows = sheet.rows.filter((row) => {
    const { comments } = reading.options;
    const marked = /^[#%]/.test(row.cells[0]);
    const isComment =
      marked && (comments ?? (row.cells.length === 1 && /^[#%]+ \D/.test(row.cells[0])));
    if (isComment) reading.count('comments_skipped', placeOf(part, row));
    return !isComment;
  });
  return { part, rows, comments: [] };
}
