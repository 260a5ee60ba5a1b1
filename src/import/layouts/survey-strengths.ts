// The columns that say how close a respondent is to each person whom they name.
import { seriesCalled, type Responses } from '../evidence/questions.js';
import { askFor } from '../reading/advice.js';
import { demandsWeights, needsWeights, statedBasis } from '../reading/basis.js';
import type { Tie } from '../reading/draft.js';
import type { Row } from '../table/grid.js';
import { holdsPeople, holdsStrengths, type Series } from '../table/names.js';
import { isNumber, isZero, numberReader } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { notePossibleStrengths } from './tie-columns.js';

export type Said = Pick<Tie, 'weight' | 'type'>;

/** The strengths that go with some nominations: Friend1Strength, or else a bare Strength1. */
function strengthsFor({ table, series: all }: Responses, people: Series): Series | undefined {
  const { options } = table.reading;
  const matches = (other: Series): boolean =>
    other !== people &&
    (people.numbered
      ? other.numbered
      : !other.numbered && other.columns.size === people.columns.size);
  const strengths = all.filter((other) => holdsStrengths(other) && matches(other));
  if (options.weightColumn !== undefined) {
    const chosen = seriesCalled(all.filter(matches), options.weightColumn);
    if (chosen || seriesCalled(all, options.weightColumn)) return chosen;

    throw askFor(
      'weightColumn',
      'which_questions',
      { missing: options.weightColumn, found: [] },
      strengths.map(({ label }) => label),
    );
  }
  // A lone "weight" or "rating" beside a chosen column is as likely to be about the respondent.
  const isLone = !people.numbered && people.columns.size === 1;
  if (isLone && options.nominations && !demandsWeights(options)) return undefined;
  const stem = people.before.replace(/(name|id)$/, '') || people.before;
  const own = strengths.filter(({ before, after }) => (before + after).includes(stem));
  const alone = all.every(
    (other) => other === people || !holdsPeople(other) || other.before === people.before,
  );
  const bare = ({ before }: Series): boolean =>
    holdsStrengths({ before, after: '' }) &&
    (!isLone || /^(tie)?(strength|closeness)$/.test(before));
  const found =
    own.length === 0 && (alone || !people.numbered) && (isLone || alone)
      ? strengths.filter(bare)
      : own;
  if (found.length <= 1 || !(needsWeights(options) || statedBasis(options) === 'type'))
    return found.length === 1 ? found[0] : undefined;

  throw askFor(
    'weightColumn',
    'which_strengths',
    {},
    found.map(({ label }) => label),
  );
}

/** Finds the column of strengths that stands beside a column of people. */
export function strengthFinder(survey: Responses): (column: number) => number | undefined {
  const places = new Map<number, { series: Series; number: number }>();
  for (const series of survey.series) {
    for (const [number, column] of series.columns) places.set(column, { series, number });
  }
  const found = new Map<Series, Series | undefined>();
  return (column) => {
    const place = places.get(column);
    if (!place) return undefined;
    if (!found.has(place.series)) found.set(place.series, strengthsFor(survey, place.series));
    return found.get(place.series)?.columns.get(place.number);
  };
}

/** Reads strengths as weights or, if they are words such as close and distant, as types. */
export function strengthReader(
  table: Table,
  columns: number[],
): (row: Row, column?: number) => Said {
  const { options } = table.reading;
  const inWords = !columns.some((column) =>
    table.rows.some((row) => isNumber(table.text(row, column) ?? '')),
  );
  const wanted = needsWeights(options) || (inWords && statedBasis(options) === 'type');
  for (const column of new Set(columns)) {
    if (wanted) table.use(inWords ? 'type' : 'weight', column);
    else if (table.values(column).some(isZero)) table.use('tie', column);
  }
  if (!wanted) return (row, column) => (isZero(table.text(row, column)) ? { weight: 0 } : {});
  const weightAt = numberReader(table, columns);
  return (row, column) =>
    inWords ? { type: table.label(row, column) } : { weight: weightAt(row, column) };
}

/** Points to as many numbered columns as there are nominations, which may be their strengths. */
export function noteAlikeSeries({ table, series }: Responses, naming: number[]): void {
  const { options } = table.reading;
  if (options.nominations && !demandsWeights(options)) return;
  const alike = series
    .filter(({ numbered, columns }) => numbered && columns.size === naming.length)
    .map(({ columns, label }) => ({ column: [...columns.values()][0], name: label }))
    .filter(({ column }) => !naming.includes(column));
  notePossibleStrengths(table, alike, table.sample);
}
