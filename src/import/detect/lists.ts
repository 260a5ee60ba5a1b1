// Several people in one cell. What divides them shows by the pieces being known people.
import { cut, MARKS } from '../read/cells.js';
import type { Recipe } from '../read/recipe.js';
import { ask } from '../reading/advice.js';
import { mayMeanNobody } from '../table/answers.js';
import { share, type Row } from '../table/grid.js';
import { knownIn } from './measure.js';

const NAMED = new Map(
  Object.entries({ newline: '\n', semicolon: ';', pipe: '|', comma: ',', tab: '\t', space: ' ' }),
);
const SEPARATORS = [...MARKS, ' and ', '&', '/', '+', ' '];
const ANY = /[\s;|,&/+]/;

/**
 * The separators that a recipe's cells evidently use. It asks about one that they may use.
 * @param glance For a trial, how many cells to look at. A trial takes a likely mark without asking.
 */
export function listsIn({ table, source, slots }: Recipe, glance?: number): Recipe['lists'] {
  const { listSeparator: chosen } = table.reading.options;
  if (table.unit !== 'row' || chosen === 'none') return undefined;
  if (chosen) return { separators: [NAMED.get(chosen) ?? chosen], known: knownIn(table, source) };
  const columns = slots.filter(({ person }) => person === undefined).map(({ column }) => column);
  const mayList = ({ cells }: Row): boolean =>
    columns.some((column) => ANY.test(cells[column] ?? ''));
  const listing = (glance ? table.sample : table.rows)
    .filter(mayList)
    .slice(0, table.sample.length);
  if (listing.length === 0) return undefined;

  const known = knownIn(table, source);
  const rows = [...new Set([...table.sample, ...listing])];
  const cells = [...new Set(columns.flatMap((column) => table.values(column, rows)))].slice(
    0,
    20_000,
  );
  const alone = new Set(cells.filter((cell) => !ANY.test(cell)));
  let open = cells.filter((cell) => ANY.test(cell) && !known.exact.has(cell)).slice(0, glance);
  open = open
    .filter((cell) => !known.resembles(cell) && !mayMeanNobody(cell))
    .map((cell) => cell.slice(0, 500));
  const separators = SEPARATORS.filter((separator) => {
    const lists = open.filter((cell) => cell.includes(separator)).slice(0, 300);
    const cuts = lists
      .map((cell) => cut(cell, separator, known))
      .filter((pieces, at) => pieces[0] !== lists[at]);
    if (cuts.length === 0) return false;
    const [isMark, inIds] = [MARKS.includes(separator), known.anyHolds(separator)];
    const byPattern = !inIds && (isMark || separator === ' ');
    const people = share(
      cuts.flat(),
      (piece) => known.find(piece) ?? (alone.has(piece) || (byPattern && known.resembles(piece))),
    );
    if (people >= (inIds ? 1 : isMark ? 0.25 : 0.75)) {
      open = open
        .flatMap((cell) => cut(cell, separator, known))
        .filter((cell) => !known.find(cell))
        .slice(0, 20_000);
      return true;
    }
    // No id is likely to hold a semicolon or a pipe, least of all when no respondent's does.
    const isOdd = !inIds && /[;|]/.test(separator) && cuts.length > 1;
    if (!isOdd && (people < 0.4 || (cuts.length < 3 && !isMark))) return false;
    if (glance) return isMark || byPattern;
    const name = [...NAMED].find(([, text]) => text === separator)?.[0] ?? separator;
    const [split, whole] = [
      ['listSeparator', name, 'if_divided'],
      ['listSeparator', 'none', 'if_undivided'],
    ] as const;
    // Cut at its spaces, a full name would be one known person and one who does not exist.
    const isName = separator === ' ' && people <= 0.5 && !/\d/.test(lists[0]);
    throw ask('several_in_cell', {}, [...(isName ? whole : split)], [...(isName ? split : whole)]);
  });
  return separators.length > 0 ? { separators, known } : undefined;
}
