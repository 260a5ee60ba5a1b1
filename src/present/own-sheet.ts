// Gives a sheet that staff made themselves, such as a form's export, the headings that the list's own sheet has.
import { printable } from '../common/words.js';
import type { Directory } from './directory.js';
import type { SheetRow } from './filled-sheet.js';

const SAMPLE = 60;

export interface OwnSheet {
  /** Its headings, with `id` over the people. */
  headings: string[];
  /** Wherever a name means just one person, the cell holds their id. */
  body: SheetRow[];
}

function isId(cell: string): boolean {
  return /^id ?[?:]?$/i.test(cell);
}

/** Whether cells mostly count 1, 2, 3, as a form's own ID does. */
function isCounting(cells: string[]): boolean {
  const steps = cells.filter((cell, at) => Number(cell) === Number(cells[at - 1]) + 1).length;
  return steps >= Math.max(2, cells.length / 2);
}

/** The column that says whom each row is about, or -1. */
function peopleColumn(sample: SheetRow[], width: number, directory: Directory): number {
  const header = sample.find(({ cells }) => cells.some(isId))?.cells ?? [];
  const given = header.findIndex(isId);
  if (header.includes('status') && header.includes('rank')) return given;
  const columns = Array.from({ length: width }, (_, at) => {
    const cells = sample.map((row) => row.cells[at] ?? '');
    const people = cells.map((cell) => directory.find(cell));
    // A column of ones and noughts, or of years, may look like codes, but it repeats them.
    return { at, cells, people, count: new Set(people.flat()).size };
  });
  const most = Math.max(1, ...columns.map(({ count }) => count));
  const [first, ...others] = columns
    .filter(({ count }) => count >= most / 2)
    .sort((a, b) => Number(b.at === given) - Number(a.at === given) || b.count - a.count);
  if (!first) return given;
  // Row numbers pass for codes where those are numbers, unless another column names other people.
  const rival = others.find(
    ({ people }) =>
      people.filter((ids, row) => ids.includes(first.people[row][0])).length < first.count / 2,
  );
  return (rival && isCounting(first.cells.filter(Boolean)) ? rival : first).at;
}

/** It is undefined if no column names people. */
export function ownSheetOf(rows: SheetRow[], directory: Directory): OwnSheet | undefined {
  const sample = rows.slice(0, SAMPLE);
  const width = Math.min(SAMPLE, Math.max(0, ...sample.map(({ cells }) => cells.length)));
  const column = peopleColumn(sample, width, directory);
  if (column < 0) return undefined;
  const first = sample.findIndex(({ cells }) => directory.find(cells[column] ?? '').length > 0);
  const above = first < 0 ? sample : sample.slice(0, first);
  const headed = above.findIndex(({ cells }) => cells.some(isId));
  const isFull = ({ cells }: SheetRow): boolean =>
    cells.filter(Boolean).length >= Math.min(2, width);
  const top = headed < 0 ? above.findIndex(isFull) : headed;
  const headings = Array.from(
    { length: Math.max(width, rows[top]?.cells.length ?? 0) },
    (_, at) => {
      const own = rows[top]?.cells[at] ?? '';
      return at === column ? 'id' : isId(own) ? '' : own;
    },
  );
  const body = rows.slice(top + 1).map(({ number, cells }) => {
    const [id, another] = directory.find(cells[column] ?? '');
    return {
      number,
      cells: id === undefined || another !== undefined ? cells : cells.with(column, printable(id)),
    };
  });
  return { headings, body };
}

export function hasHeading({ headings }: OwnSheet, wanted: string[]): boolean {
  return headings.some((heading) => wanted.includes(heading.toLowerCase().replace(/ ?[?:]$/, '')));
}

/** Its rows, with one column under another heading. With no `column`, that says yes for everyone. */
export function rowsWith(
  { headings, body }: OwnSheet,
  heading?: string,
  column?: number,
): SheetRow[] {
  const added = (cells: string[], cell: string): string[] =>
    heading ? [...headings.map((_, at) => cells[at] ?? ''), cell] : cells;
  return [
    { number: 0, cells: added(headings, heading ?? '') },
    ...body.map(({ number, cells }) => ({
      number,
      cells: added(cells, column === undefined ? 'yes' : (cells[column] ?? '')),
    })),
  ];
}
