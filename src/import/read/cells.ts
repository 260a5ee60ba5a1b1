// What one cell says: whom it names, or whether and how a pair is tied.
import { IMPORT_LIMITS } from '../../../schemas/import-limits.js';
import { quote } from '../../common/words.js';
import { ask, ways } from '../reading/advice.js';
import * as said from '../table/answers.js';
import type { Row } from '../table/grid.js';
import { spelling, type KnownIds } from '../table/ids.js';
import type { Column, Table } from '../table/table.js';
import type { Tie } from './draft.js';
import type { Recipe, Slot } from './recipe.js';

/** The separators that seldom stand within a name. */
export const MARKS = ['\n', ';', '|', ','];
export const DIRECTION = /^(directed|undirected|mutual)$/i;
/** The most pieces into which a separator cuts one id, as spaces do a long name. */
const LONGEST_RUN = 4;

/** Cuts a cell at a separator, except within a known id. */
export function cut(text: string, separator: string, known: KnownIds): string[] {
  if (!text.includes(separator) || known.exact.has(text)) return [text];
  // "Roy, Ana" is one person if Ana Roy is known.
  if (separator === ',' && /^[^\d,]+,[^\d,]+$/.test(text) && known.find(text)?.includes(' '))
    return [text];
  const pieces = text.split(separator, IMPORT_LIMITS.ties + 1).filter((piece) => piece.trim());
  const people: string[] = [];
  const run = (from: number, to: number): string => pieces.slice(from, to).join(separator).trim();
  for (let from = 0, to; from < pieces.length; from = to) {
    to = Math.min(from + (known.anyHolds(separator) ? LONGEST_RUN : 1), pieces.length);
    while (to > from + 1 && !known.find(run(from, to))?.includes(separator)) to--;
    people.push(run(from, to));
  }
  return people;
}

/** The people whom a cell names, as they are written. */
export function namesInCell(recipe: Recipe, row: Row, column: Column): string[] {
  const { table, source, separators } = recipe;
  const text = column.text(row);
  if (!text || !separators || said.mayMeanNobody(text)) return text ? [text] : [];
  const { known } = source;
  const split = (whole: string, separator: string): string[] => {
    const pieces = cut(whole, separator, known);
    if (table.reading.options.listSeparator ?? MARKS.includes(separator)) return pieces;
    // A stranger's full name is not two people.
    return pieces.some((one) => known.find(one) ?? known.resembles(one)) ? pieces : [whole];
  };
  return separators
    .reduce((pieces, separator) => pieces.flatMap((piece) => split(piece, separator)), [text])
    .filter((piece) => !table.nobody.has(piece));
}

type Reader = (row: Row, column?: Column) => number | undefined;

/** Reads the numbers of some columns, which share a decimal mark. No answer is undefined. */
export function numberReader(table: Table, columns: (Column | undefined)[], max?: number): Reader {
  const { separator } = table.frame;
  const present = columns.filter((column) => column !== undefined);
  let mark = table.reading.options.decimal;
  for (const row of table.rows) for (const one of present) mark ??= said.markOf(one.cell(row));
  const usual = separator === 'semicolon' ? 'comma' : 'point';
  return (row, column) => {
    const text = column?.quantity(row);
    if (!text || !column || /^nan$/i.test(text)) return undefined;
    if (!mark && said.EITHER.test(text) && text.includes(',') !== (usual === 'comma')) {
      const marks = { if_fraction: usual === 'comma' ? 'point' : 'comma', if_thousands: usual };
      throw ask('which_decimal', column.at(row), ...ways('decimal', marks));
    }
    // Only delimited text is written in a country's style.
    const value = said.parseNumber(text, separator ? (mark ?? usual) : 'point');
    if (!Number.isFinite(value)) {
      column.checked(text, row);
      throw table.fault('not_a_number', column.at(row));
    }
    if (max === undefined || (value >= 0 && value <= max)) return value;
    throw table.fault('out_of_range', { ...column.at(row), max }, column.ignoring());
  };
}

/** Reads what a row says of a tie besides its ends. It gives undefined where there is no tie. */
type DetailsReader = (row: Row, slot: Slot) => Omit<Tie, 'source' | 'target' | 'row'> | undefined;

/** Reads the cells of a roster or a matrix, each of which is about its column's person. */
export function markReader({ table, layout, slots: all, tieValues }: Recipe): DetailsReader {
  const slots = all.filter(({ person }) => person !== undefined);
  const columns = slots.map(({ column }) => column);
  const [weightAt, isChosen] = [
    numberReader(table, columns),
    tieValues && said.amongItems(tieValues),
  ];
  const isRated = ({ column, person }: Slot): boolean =>
    column.sampled.some((text) => said.isNumber(text) && said.tickIn(text, person) === undefined);
  // On a scale, a 1 is a rating like any other.
  const scales = new Set(slots.filter(isRated).map(({ question }) => question));
  const answers = new Set<string>();
  return (row, { column, question, person = '' }) => {
    const text = column.quantity(row);
    if (text === undefined || (isChosen ? !isChosen(text) : text === '0')) return undefined;
    if (layout === 'matrix' && !(isChosen && !said.isNumber(text))) {
      const weight = Number(said.parseTick(text) ?? weightAt(row, column) ?? 0);
      return weight ? { weight } : undefined;
    }
    const tick = said.tickIn(text, person);
    if (!isChosen && (tick === false || said.isZero(text))) return undefined;
    if (said.isNumber(text) && (scales.has(question) || !tick))
      return { weight: weightAt(row, column) };
    if (tick || spelling(text) === spelling(person)) return {};
    // A point of a scale may be written with its meaning, as in "3 - close".
    const point = /^(\d{1,2}) ?[-–=:(]/.exec(text)?.[1];
    if (point) return Number(point) === 0 ? undefined : { weight: Number(point) };
    if (!isChosen && said.denies(text, person)) return undefined;
    const type = column.checked(text, row);
    if (!isChosen && !answers.has(type)) table.reading.count('answers_as_ties', quote(type));
    answers.add(type);
    return { type };
  };
}

function directionAt(row: Row, column: Column): boolean | undefined {
  const text = column.text(row);
  if (text === undefined) return undefined;
  const directed = DIRECTION.test(text) ? /^d/i.test(text) : said.parseBoolean(text);
  if (directed === undefined) throw column.table.fault('not_a_direction', column.at(row));
  return directed;
}

/** Reads the columns beside someone who is named, less those that the options make needless. */
export function detailsReader(recipe: Recipe): DetailsReader {
  const { table, slots, direction, existence, tieValues } = recipe;
  const { options, basis, needsWeights } = table.reading;
  const needsTypes = [undefined, 'type', 'probability'].includes(basis);
  const probability = needsTypes && !options.strongTypes ? recipe.probability : undefined;
  for (const [role, column] of Object.entries({ probability, existence })) column?.use(role);
  for (const { tie, weight, type } of slots) {
    (tie ?? (!needsWeights && weight?.values().some(said.isZero) ? weight : undefined))?.use('tie');
    if (needsWeights) weight?.use('weight');
    if (needsTypes) type?.use('type');
  }
  const weightAt = numberReader(table, needsWeights ? slots.map(({ weight }) => weight) : []);
  const chanceAt = numberReader(table, [probability, existence], 1);
  const mayDeny = recipe.layout === 'edges' && table.unit === 'row' && !tieValues;
  const directed = recipe.layout === 'edges' ? table.frame.directed : undefined;
  const test = tieValues ? said.amongItems(tieValues) : said.isTied;
  const saysTied = (row: Row, column: Column): boolean => {
    const tied = test(column.value(row));
    if (tied !== undefined) return tied;
    const yes = column.kinds.filter(said.isTied).map(said.asItem);
    throw table.fault('not_yes_or_no', column.at(row), ['tieValues', yes, 'if_rest_untied']);
  };
  return (row, { tie, weight, type, rank }) => {
    if ((tie && !saysTied(row, tie)) || said.isZero(weight?.quantity(row))) return undefined;
    if (mayDeny && type && said.saysNoTie(type.cell(row))) return undefined;
    return {
      weight: needsWeights ? (rank ?? weightAt(row, weight)) : undefined,
      type: needsTypes ? type?.value(row) : undefined,
      probability: chanceAt(row, probability),
      existence: chanceAt(row, existence),
      directed: (direction && directionAt(row, direction)) ?? directed,
    };
  };
}
