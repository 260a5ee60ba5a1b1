// What one cell says: whom it names, or whether and how a pair is tied.
import { IMPORT_LIMITS } from '../../../schemas/import-limits.js';
import { quote } from '../../common/words.js';
import { needsWeights, statedBasis } from '../reading/basis.js';
import type { Tie } from '../reading/draft.js';
import {
  asItem,
  denies,
  isTied,
  mayMeanNobody,
  parseBoolean,
  parseTick,
  saysNoTie,
  tickIn,
} from '../table/answers.js';
import type { Row } from '../table/grid.js';
import { spelling, type KnownIds } from '../table/ids.js';
import { isNumber, isZero, numberReader } from '../table/numbers.js';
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
  for (let at = 0, length; at < pieces.length; at += length) {
    const run = (size: number): string =>
      pieces
        .slice(at, at + size)
        .join(separator)
        .trim();
    length = known.anyHolds(separator) ? Math.min(LONGEST_RUN, pieces.length - at) : 1;
    while (length > 1 && !known.find(run(length))?.includes(separator)) length--;
    people.push(run(length));
  }
  return people;
}

/** The people whom a cell names, as they are written. */
export function namesInCell({ table, lists }: Recipe, row: Row, column: number): string[] {
  const text = table.text(row, column);
  if (text === undefined || !lists || mayMeanNobody(text)) return text === undefined ? [] : [text];
  const { separators, known } = lists;
  const split = (whole: string, separator: string): string[] => {
    const pieces = cut(whole, separator, known);
    const isList = table.reading.options.listSeparator ?? MARKS.includes(separator);
    // A stranger's full name is not two people.
    return isList || pieces.some((one) => known.find(one) ?? known.resembles(one))
      ? pieces
      : [whole];
  };
  return separators
    .reduce((pieces, separator) => pieces.flatMap((piece) => split(piece, separator)), [text])
    .filter((piece) => !table.meansNobody(piece));
}

/** What a row says of a tie besides its ends. A reader gives undefined where there is no tie. */
type Details = Omit<Tie, 'source' | 'target' | 'row'>;
type DetailsReader = (row: Row, slot: Slot) => Details | undefined;

export function tieTest({ tieValues }: Recipe): ((text?: string) => boolean) | undefined {
  const chosen = new Set(tieValues?.map(asItem));
  return tieValues && ((text) => text !== undefined && chosen.has(asItem(text)));
}

/** Reads the cells of a roster or a matrix, each of which is about its column's person. */
export function markReader(recipe: Recipe): DetailsReader {
  const { table } = recipe;
  const slots = recipe.slots.filter(({ person }) => person !== undefined);
  const weightAt = numberReader(
    table,
    slots.map(({ column }) => column),
  );
  const isChosen = tieTest(recipe);
  const isRated = ({ column, person }: Slot): boolean =>
    table.sampled(column).some((text) => isNumber(text) && tickIn(text, person) === undefined);
  // On a scale, a 1 is a rating like any other.
  const scales = new Set(slots.filter(isRated).map(({ question }) => question));
  const answers = new Set<string>();
  return (row, { column, question, person = '' }) => {
    const text = table.quantity(row, column);
    if (text === undefined || (isChosen ? !isChosen(text) : text === '0')) return undefined;
    if (recipe.layout === 'matrix' && !(isChosen && !isNumber(text))) {
      const weight = Number(parseTick(text) ?? weightAt(row, column) ?? 0);
      return weight ? { weight } : undefined;
    }
    const tick = tickIn(text, person);
    if (!isChosen && (tick === false || isZero(text))) return undefined;
    if (isNumber(text) && (scales.has(question) || !tick)) return { weight: weightAt(row, column) };
    if (tick || spelling(text) === spelling(person)) return {};
    // A point of a scale may be written with its meaning, as in "3 - close".
    const point = /^(\d{1,2}) ?[-–=:(]/.exec(text)?.[1];
    if (point) return Number(point) === 0 ? undefined : { weight: Number(point) };
    if (!isChosen && denies(text, person)) return undefined;
    const type = table.checked(text, row, column);
    if (!isChosen && !answers.has(type)) table.reading.count('answers_as_ties', quote(type));
    answers.add(type);
    return { type };
  };
}

/** Reads the columns beside someone who is named, less those that the options make needless. */
export function detailsReader(recipe: Recipe): DetailsReader {
  const { table, slots } = recipe;
  const { options } = table.reading;
  const hasWeights = needsWeights(options);
  const hasTypes = [undefined, 'type', 'probability'].includes(statedBasis(options));
  const probability = hasTypes && !options.strongTypes ? recipe.probability : undefined;
  const { direction, existence } = recipe;
  for (const [role, column] of Object.entries({ probability, existence })) table.use(role, column);
  for (const { tie, weight, type } of slots) {
    const hasZeros = !hasWeights && weight !== undefined && table.values(weight).some(isZero);
    table.use('tie', tie ?? (hasZeros ? weight : undefined));
    table.use('weight', hasWeights ? weight : undefined);
    table.use('type', hasTypes ? type : undefined);
  }
  const weightAt = numberReader(table, hasWeights ? slots.map(({ weight }) => weight) : []);
  const chanceAt = numberReader(table, [probability, existence], 1);
  const isChosen = tieTest(recipe);
  const mayDeny = recipe.layout === 'edges' && table.unit === 'row' && !isChosen;

  const directionAt = (row: Row): boolean | undefined => {
    const text = table.text(row, direction);
    const directed = text && (DIRECTION.test(text) ? /^d/i.test(text) : parseBoolean(text));
    if (text === undefined || typeof directed === 'boolean') return directed as boolean | undefined;
    throw table.fault('not_a_direction', table.at(row, direction ?? 0));
  };
  const saysTied = (row: Row, column: number): boolean => {
    const tied = (isChosen ?? isTied)(table.label(row, column));
    if (tied !== undefined) return tied;
    const yes = [...new Set(table.sampled(column).filter(isTied))].map(asItem).join();
    throw table.fault('not_yes_or_no', table.at(row, column), ['tieValues', yes, 'if_rest_untied']);
  };
  return (row, { tie, weight, type, rank }) => {
    if ((tie !== undefined && !saysTied(row, tie)) || isZero(table.quantity(row, weight)))
      return undefined;
    if (mayDeny && type !== undefined && saysNoTie(table.cell(row, type))) return undefined;
    return {
      weight: hasWeights ? (rank ?? weightAt(row, weight)) : undefined,
      type: hasTypes ? table.label(row, type) : undefined,
      probability: chanceAt(row, probability),
      existence: chanceAt(row, existence),
      directed: directionAt(row),
    };
  };
}
