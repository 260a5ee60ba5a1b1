// Several people in one cell. What divides them shows by the pieces being known people.
import { IMPORT_LIMITS } from '../../../schemas/import-limits.js';
import { ask } from '../reading/advice.js';
import { mayMeanNobody } from '../table/answers.js';
import { share, type Row } from '../table/grid.js';
import type { Table } from '../table/table.js';
import { KnownIds } from './known-ids.js';

const PUNCTUATION = { newline: '\n', semicolon: ';', pipe: '|', comma: ',' };
const NAMED = new Map(Object.entries({ ...PUNCTUATION, tab: '\t', space: ' ' }));
const MARKS = Object.values(PUNCTUATION);
const SEPARATORS = [...MARKS, ' and ', '&', '/', '+', ' '];
const ANY = /[\s;|,&/+]/;
/** The most pieces into which a separator cuts one id, as spaces do a long name. */
const LONGEST_RUN = 4;

/** Cuts a cell at a separator, except within a known id. */
function cut(text: string, separator: string, known: KnownIds): string[] {
  if (known.exact.has(text) || !text.includes(separator)) return [text];
  const pieces = text.split(separator, IMPORT_LIMITS.ties + 1).filter((piece) => piece.trim());
  const people: string[] = [];
  for (let at = 0; at < pieces.length;) {
    const run = (length: number): string =>
      pieces
        .slice(at, at + length)
        .join(separator)
        .trim();
    const isOne = (length: number): boolean =>
      known.find(run(length))?.includes(separator) ?? false;
    let length = known.anyHolds(separator) ? Math.min(LONGEST_RUN, pieces.length - at) : 1;
    while (length > 1 && !isOne(length)) length--;
    people.push(run(length));
    at += length;
  }
  return people;
}

/** The separators that these cells evidently use. Asks about one that they may use. */
function findSeparators(table: Table, cells: string[], known: KnownIds): string[] {
  const alone = new Set(cells.filter((cell) => !ANY.test(cell)));
  let open = cells.filter((cell) => ANY.test(cell) && !known.exact.has(cell));
  open = open.filter((cell) => !known.resembles(cell) && !mayMeanNobody(cell));
  return SEPARATORS.filter((separator) => {
    const lists = open.filter((cell) => cell.includes(separator)).slice(0, 300);
    const cuts = lists
      .map((cell) => cut(cell.slice(0, 500), separator, known))
      .filter((pieces, index) => pieces[0] !== lists[index]);
    if (cuts.length === 0) return false;
    const isMark = MARKS.includes(separator);
    const inIds = known.anyHolds(separator);
    const byPattern = !inIds && (isMark || separator === ' ');
    const people = share(
      cuts.flat(),
      (piece) => known.find(piece) ?? (alone.has(piece) || (byPattern && known.resembles(piece))),
    );
    if (people >= (inIds ? 1 : isMark ? 0.25 : 0.75)) {
      open = open.flatMap((cell) => cut(cell.slice(0, 500), separator, known));
      open = open.filter((cell) => !known.find(cell)).slice(0, 20_000);
      return true;
    }
    // No id is likely to hold a semicolon or a pipe, least of all when no respondent's does.
    const isOdd = !inIds && /[;|]/.test(separator) && cuts.length > 1;
    if (!isOdd && (people < 0.4 || (cuts.length < 3 && !isMark))) return false;
    const name = [...NAMED].find(([, text]) => text === separator)?.[0] ?? separator;
    throw ask(
      'several_in_cell',
      {},
      ['listSeparator', name, 'if_divided'],
      ['listSeparator', 'none', 'if_undivided'],
    );
  });
}

/** The ids of the people whom a cell names. */
export type ListReader = (row: Row, column: number) => string[];

/** Reads columns that name people, of whom those in the column `source` are known. */
export function listReader(table: Table, columns: number[], source: number): ListReader {
  const { reading } = table;
  const { listSeparator: chosen } = reading.options;
  const mayList = (row: Row): boolean =>
    columns.some((column) => ANY.test(row.cells[column] ?? ''));
  const isPlain =
    table.unit !== 'row' || chosen === 'none' || !(chosen || table.rows.some(mayList));
  const known = new KnownIds(isPlain ? [] : table.values(source).concat(reading.roster));
  let separators: string[] = [];
  if (!isPlain && chosen) separators = [NAMED.get(chosen) ?? chosen];
  else if (!isPlain) {
    const rows = new Set([
      ...table.sample,
      ...table.rows.filter(mayList).slice(0, table.sample.length),
    ]);
    const cells = new Set(columns.flatMap((column) => table.values(column, [...rows])));
    separators = findSeparators(table, [...cells].slice(0, 20_000), known);
  }
  const isPerson = (piece: string): unknown => known.find(piece) ?? known.resembles(piece);
  const split = (text: string, separator: string): string[] => {
    const pieces = cut(text, separator, known);
    // A stranger's full name is not two people.
    return chosen || MARKS.includes(separator) || pieces.some(isPerson) ? pieces : [text];
  };

  return (row, column) => {
    const text = separators.length > 0 ? table.text(row, column) : undefined;
    if (text === undefined) {
      const id = table.id(row, column);
      return id === undefined ? [] : [id];
    }
    let pieces = [text];
    for (const separator of mayMeanNobody(text) ? [] : separators) {
      pieces = pieces.flatMap((piece) => split(piece, separator));
    }
    if (pieces.length > 1 && !chosen) {
      reading.count('lists_split', table.place(row), ['listSeparator', 'none']);
    }
    return pieces
      .filter((piece) => !table.meansNobody(piece))
      .map((piece) => table.idFrom(piece, row, column));
  };
}
