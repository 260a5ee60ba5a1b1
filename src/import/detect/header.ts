// Finds a header among a grid's rows, by its names and by its not being like the rest.
import type { ImportOptions } from '../../../schemas/import.js';
import { ask, ways } from '../reading/advice.js';
import { range, share } from '../reading/collections.js';
import { isNumber } from '../table/answers.js';
import { filled, sameCells, type Grid, type Row } from '../table/grid.js';
import { heads, TOP_CELLS, topRows } from '../table/header.js';
import { formOf, isAbout, namedEnds, NAMES, plain, readsAsHeading } from '../table/headings.js';

/** What SurveyMonkey writes under a question that has one column. */
export const FILLER = /^(Open-Ended )?Response$/;

/** Qualtrics ends its three rows of headings with one that cannot be mistaken. */
export function isImportIds(row: Row): boolean {
  return row.cells.some((cell) => /^\{["']ImportId["']/.test(cell));
}

/** Whether the second row divides headings that each span several columns of the first. */
export function subdivides(top: Row, row?: Row): boolean {
  if (!row) return false;
  if (row.cells.some((cell) => FILLER.test(cell)) && !row.cells[0]) return true;
  const first = top.cells.findIndex(Boolean);
  if (row.cells[first] && !row.ditto?.includes(first)) return false;
  const spanned = range(row.cells.length).filter((column) => column > first && !top.cells[column]);
  return spanned.length > 0 && spanned.every((column) => row.cells[column]);
}

/** A row that may hold headings, to be judged against the rows below it. */
export class Head {
  readonly row: Row;
  readonly cells: string[];
  readonly below: Row[];

  constructor(
    private readonly rows: Row[],
    readonly index: number,
  ) {
    [this.row, this.cells] = [rows[index], rows[index].cells];
    const end = index + 1 + Math.max(3, Math.min(200, TOP_CELLS / this.cells.length));
    this.below = rows.slice(index + 1, end).filter(({ cells }) => !sameCells(cells, this.cells));
  }

  get next(): Head {
    return new Head(this.rows, this.index + 1);
  }

  /** Whether its first ids come up again anywhere below. */
  get recurs(): boolean {
    const ids = this.cells.slice(0, 2).filter(Boolean);
    const names = ({ cells }: Row): boolean =>
      ids.some((id) => cells.includes(id)) && !sameCells(cells, this.cells);
    return this.rows.some((row, at) => at > this.index && names(row));
  }

  /** The share of some cells that come up again below, as a header's names would not. */
  recurrence(cells = this.cells): number {
    const below = new Set(this.below.flatMap((row) => row.cells));
    return share(cells.filter(Boolean), (cell) => below.has(cell));
  }

  /** Whether a cell stands out from those under it, as words do over codes, dates or names. */
  standsOut(at: number): boolean {
    const cell = this.cells[at];
    const values = this.below.slice(0, 12).flatMap(({ cells }) => cells[at] || []);
    if (readsAsHeading(cell)) return share(values, readsAsHeading) < 0.5;
    return /^\p{L}\D*$/u.test(cell) && share(values, (value) => /\d|\uFFFF/.test(value)) > 0.9;
  }
}

/** A header in the words of a questionnaire, such as "Timestamp, Your name, Whom do you trust?". */
function asksQuestions(head: Head): boolean {
  const { cells, below } = head;
  // A title, or a band of headings over the real ones, is narrower than what follows.
  if (below.length === 0 || 2 * filled(head.row) <= filled(below[0])) return false;
  const tells = (cell: string, at: number): boolean => readsAsHeading(cell) && head.standsOut(at);
  const telling = cells.slice(0, 200).filter(tells);
  const isForm = telling.some((cell) => isAbout('bookkeeping', cell) || isAbout('others', cell));
  const isWide = cells.length >= Math.max(3, below[0].cells.length);
  const opens = isWide && [...NAMES.id, ...NAMES.label].includes(plain(cells[0]));
  // A second row of headings may repeat some.
  return (telling.length > (isForm ? 1 : 2) || opens) && head.next.recurrence(telling) === 0;
}

/** The row that starts the header of a table of ties, if one is recognised. */
export function findHeader({ rows, separator }: Grid, options: ImportOptions): Row | undefined {
  const top = topRows(rows).map((_, index) => new Head(rows, index));
  const importIds = top.find(({ row }) => isImportIds(row));
  if (importIds?.index) return rows[Math.max(0, importIds.index - 2)];
  const isDivided = ({ row, cells, index }: Head): boolean =>
    index < 10 && filled(row) > 1 && cells.some(readsAsHeading) && subdivides(row, rows[index + 1]);
  const isNamed = (head: Head): boolean => {
    const { cells, index } = head;
    // People may be called node1 and node2, and an answer may be "Student".
    if (!heads('edges', cells, options) || (/\d$/.test(cells[0]) && head.recurs)) return false;
    return index === 0 || namedEnds(cells).length > 0 || head.recurrence() < 0.5;
  };
  const named = top.filter((head) => isDivided(head) || isNamed(head));
  const first = named.at(0);
  // A title such as "Ties from pupils to pupils" splits at its spaces into a header of sorts.
  if (separator === 'space')
    return (named.find(({ cells }) => cells.length === rows.at(-1)?.cells.length) ?? first)?.row;
  // Details of an export may stand above a header, but do not span it.
  const above = top.slice(0, Math.min(first?.index ?? 10, 10));
  const spanning = above.filter(({ row }) => filled(row) >= (first?.cells.length ?? 0));
  return (spanning.find(asksQuestions) ?? first)?.row;
}

/** Whether a row words the questions that the row above gives short names to. */
export function areCaptions(head: Head, top: Row): boolean {
  const { cells, below } = head;
  const columns = range(Math.min(cells.length, 200)).filter((column) => cells[column]);
  // KoboToolbox can add a row of HXL tags.
  const areTags = columns.every((column) => /^#[a-z][a-z_ +]+$/.test(cells[column]));
  if (areTags && filled(head.row) < filled(top)) return head.recurrence() === 0;
  if (below.length === 0 || columns.length < 2) return false;
  if (cells.some((cell) => /^[\d\uFFFF][\d\s.:/-]*$/.test(cell))) return false;
  const echoes = (at: number): boolean => plain(cells[at]) === plain(top.cells[at] ?? '');
  const isApart = (at: number): boolean => echoes(at) || head.standsOut(at);
  const words = columns.flatMap((at) => (echoes(at) || readsAsHeading(cells[at]) ? cells[at] : []));
  if (words.length > 0 && share(columns, isApart) > 0.5) return head.recurrence(words) === 0;
  // In any language, the sign is a full row of phrases in a form that no answer has.
  if (columns.length !== filled(top) || below.length <= 2 || head.recurrence() > 0) return false;
  const forms = new Set(below.flatMap((row) => row.cells.slice(0, 200).map(formOf)));
  const phrases = columns.filter((at) => cells[at].includes(' ') && !forms.has(formOf(cells[at])));
  return phrases.length > 0 && share(columns, (at) => phrases.includes(at) || isApart(at)) >= 0.5;
}

/** Choices may be headed 1, 2, 3 or +1, -1, and pandas heads columns 0, 1, 2. */
function numbersColumns(head: Head): boolean {
  const { cells } = head;
  const start = Math.max(1, cells.findLastIndex((cell) => !/^[+-]?\d\d?$/.test(cell)) + 1);
  const places = cells.slice(start).map((cell) => Math.abs(Number(cell)));
  const isRun = places.every((place, at) => place <= 1 || place === places[at - 1] + 1);
  if (!isRun || new Set(places).size < 2) return false;
  const isCorner = (at: number): boolean =>
    cells[at] === '' || readsAsHeading(cells[at]) || head.standsOut(at);
  return range(start).some(isCorner) || (head.recurrence() === 0 && !isNumber(cells[0]));
}

/** Whether a first row that has no usual names is a header. It asks if the cells do not tell. */
export function isUnknownHeader(head: Head): boolean {
  const { cells, below, row } = head;
  if (numbersColumns(head)) return true;
  if (head.recurs) return false;
  if (cells.some((cell, at) => cell && !isNumber(cell) && isNumber(below[0]?.cells[at] ?? '')))
    return true;
  if (cells.some(isNumber)) return false;
  // Several words with nothing under them are a form that nobody has filled in.
  const isTie = cells.length < 3 || /^(strong|weak)$/i.test(cells[2]);
  if (below.length === 0 && !isTie) return true;
  const apart = share(range(Math.min(cells.length, 200)), (at) => head.standsOut(at));
  if (apart > 0.5 && below.length !== 1 && below.length !== 2) return true;
  // Below a header, people come up again and again.
  const isAlone = cells.length > 2 && below.length > 2 && head.recurrence() === 0;
  if (isAlone && apart > 0 && head.next.recurrence() > 0.5) return true;
  // Its names are in no other row, whereas most rows have someone who is.
  const isLinked = ({ cells: [a, b] }: Row, at = 0): boolean =>
    below.some((other, of) => of !== at && other.cells.some((id) => id && [a, b].includes(id)));
  const isNamed = cells.some((cell) => /who|name|id$|person|node|col|^[qv]\d/i.test(cell));
  const isLikely = apart > 0 || isNamed || share(below.slice(0, 30), isLinked) > 0.5;
  const advice = ways('header', { if_header: true, if_tie: false });
  throw ask('header_or_tie', { row: row.number }, ...(isLikely ? advice : advice.reverse()));
}
