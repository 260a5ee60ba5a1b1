// Several people in one cell. What divides them shows by the pieces being known people.
import { cut, MARKS } from '../read/cells.js';
import { namingColumns, type Recipe } from '../read/recipe.js';
import { ask, ways } from '../reading/advice.js';
import { distinct, share } from '../reading/collections.js';
import { mayMeanNobody } from '../table/answers.js';
import type { Row } from '../table/grid.js';

const NAMED = { newline: '\n', semicolon: ';', pipe: '|', comma: ',', tab: '\t', space: ' ' };
const SEPARATORS = [...MARKS, ' and ', '&', '/', '+', ' '];
const ANY = /[\s;|,&/+]/;
/** At most this many different cells are looked at. */
const MAX_CELLS = 20_000;

/**
 * A recipe with the separators that its cells evidently use. It asks about one that they may use.
 * @param glance For the measure, how many cells to look at. A likely mark is then taken without asking.
 */
export function withLists(recipe: Recipe, glance?: number): Recipe {
  const { table, source } = recipe;
  const { listSeparator: chosen } = table.reading.options;
  if (recipe.separators || table.unit !== 'row' || chosen === 'none') return recipe;
  const names = new Map(Object.entries(NAMED));
  if (chosen) return { ...recipe, separators: [names.get(chosen) ?? chosen] };
  const columns = namingColumns(recipe);
  const mayList = (row: Row): boolean => columns.some((column) => ANY.test(column.cell(row)));
  const listing = (glance ? table.sample : table.rows).filter(mayList);
  if (listing.length === 0) return recipe;

  const { known } = source;
  const rows = distinct([...table.sample, ...listing.slice(0, table.sample.length)]);
  const cells = distinct(columns.flatMap((column) => column.values(rows))).slice(0, MAX_CELLS);
  const alone = new Set(cells.filter((cell) => !ANY.test(cell)));
  let open = cells
    .filter((cell) => ANY.test(cell) && !known.exact.has(cell))
    .slice(0, glance)
    .flatMap((cell) => (known.resembles(cell) || mayMeanNobody(cell) ? [] : cell.slice(0, 500)));
  const separators = SEPARATORS.filter((separator) => {
    const piecesOf = (cell: string): string[] => cut(cell, separator, known);
    const lists = open.filter((cell) => cell.includes(separator)).slice(0, 300);
    const cuts = lists.map(piecesOf).filter(([first], at) => first !== lists[at]);
    if (cuts.length === 0) return false;
    const [isMark, inIds] = [MARKS.includes(separator), known.anyHolds(separator)];
    const byPattern = !inIds && (isMark || separator === ' ');
    const isPerson = (piece: string): unknown =>
      known.find(piece) ?? (alone.has(piece) || (byPattern && known.resembles(piece)));
    const people = share(cuts.flat(), isPerson);
    if (people >= (inIds ? 1 : isMark ? 0.25 : 0.75)) {
      const left = open.flatMap(piecesOf).filter((cell) => !known.find(cell));
      open = left.slice(0, MAX_CELLS);
      return true;
    }
    // No id is likely to hold a semicolon or a pipe, least of all when no respondent's does.
    const isOdd = !inIds && /[;|]/.test(separator) && cuts.length > 1;
    if (!isOdd && (people < 0.4 || (cuts.length < 3 && !isMark))) return false;
    if (glance) return isMark || byPattern;
    const name = [...names].find(([, text]) => text === separator)?.[0] ?? separator;
    const advice = ways('listSeparator', { if_divided: name, if_undivided: 'none' });
    // Cut at its spaces, a full name would be one known person and one who does not exist.
    const isName = separator === ' ' && people <= 0.5 && !/\d/.test(lists[0]);
    throw ask('several_in_cell', {}, ...(isName ? advice.reverse() : advice));
  });
  return separators.length > 0 ? { ...recipe, separators } : recipe;
}
