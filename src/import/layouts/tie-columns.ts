// The columns of an edge list besides its ends: whether, which way and how strongly a pair is tied.
import { isCounter } from '../evidence/columns.js';
import { ask, askFor, type Advice } from '../reading/advice.js';
import { demandsWeights, needsWeights, statedBasis } from '../reading/basis.js';
import type { Tie } from '../reading/draft.js';
import { parseBoolean, parseTick, saysNoTie } from '../table/answers.js';
import { share, type Row } from '../table/grid.js';
import { isAbout, NAMES, plain, type Ends } from '../table/names.js';
import { isNumber, isZero, numberReader } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { chosenAnswers, whichAnswers } from './tie-values.js';

const DIRECTION = /^(directed|undirected|mutual)$/i;

/** Points to a column that may hold strengths under an unusual name, when no other does. */
export function notePossibleStrengths(
  table: Table,
  columns: { column: number; name: string }[],
  rows: Row[],
): void {
  const { options } = table.reading;
  const found = columns.slice(0, 50).filter(({ column, name }) => {
    if (!table.names[column] || /(id|^label|^kind|^key)$/.test(plain(name))) return false;
    const values = table.values(column, rows);
    return values.every(isNumber) && new Set(values).size > 1 && !isAbout('bookkeeping', name);
  });
  if (found.length === 0) return;
  if (demandsWeights(options)) {
    const ranked = found.toSorted(
      (a, b) => Number(isCounter(table, a.column)) - Number(isCounter(table, b.column)),
    );
    throw askFor(
      'weightColumn',
      'no_strengths',
      { basis: 'weight' },
      ranked.map(({ name }) => name),
    );
  }
  if (statedBasis(options) !== undefined) return;
  table.reading.warn('possible_strengths', { heading: found[0].name }, [
    'weightColumn',
    found[0].name,
  ]);
}

/** Gephi's "type" column says whether each tie is directed, not what kind it is. */
function findDirection(table: Table): number | undefined {
  if (table.unit === 'edge') return 2;
  return NAMES.direction
    .map((name) => table.find([name]))
    .find((column) => {
      if (column === undefined) return false;
      const values = table.values(column);
      if (plain(table.header[column]) === 'directed') return values.length > 0;
      return values.length > 0 && values.every((value) => DIRECTION.test(value));
    });
}

function directionAt(table: Table, row: Row, column: number | undefined): boolean | undefined {
  const text = table.text(row, column);
  if (text === undefined || column === undefined) return undefined;
  const directed = DIRECTION.test(text) ? /^directed$/i.test(text) : parseBoolean(text);
  if (directed !== undefined) return directed;
  throw table.fault('not_a_direction', table.at(row, column));
}

/** Whether the rows pair everyone with everyone, at least within their own class or village. */
function listsEveryPair(table: Table, { source, target }: Ends): boolean {
  const partners = new Map<string, Set<string>>();
  const rows = table.rows.slice(0, 200_000);
  for (const { cells } of rows) {
    for (const [a, b] of [
      [cells[source], cells[target]],
      [cells[target], cells[source]],
    ]) {
      if (a && b && a !== b) partners.set(a, (partners.get(a) ?? new Set()).add(b));
    }
  }
  // Then any two partners of someone are paired too.
  const pairs = [...partners.values()].slice(0, 50).flatMap((own) => {
    const some = [...own].slice(0, 12);
    return some.flatMap((a, at) => some.slice(0, at).map((b) => partners.get(a)?.has(b)));
  });
  return rows.length > 3 && share(pairs, Boolean) >= 0.8;
}

function isTied(text: string | undefined): boolean | undefined {
  if (text === undefined || isZero(text) || saysNoTie(text)) return false;
  return parseTick(text) ?? (isNumber(text) || undefined);
}

/** In a list of every pair, a column of two answers may be yes and no in other words or codes. */
function findWordedColumn(
  table: Table,
  ends: Ends,
  strengths: (number | undefined)[],
): number | undefined {
  const isTwofold = (column: number): boolean => {
    const answers = table.sample.map(({ cells }) => cells[column] ?? '');
    const own = new Map(table.sample.map(({ cells }) => [cells[ends.source], cells[column]]));
    const other = new Map(table.sample.map(({ cells }) => [cells[ends.target], cells[column]]));
    // What never varies for one person, as their sex, is not about the pair.
    const isPersonal = (
      [
        [own, ends.source],
        [other, ends.target],
      ] as const
    ).some(([said, end]) =>
      table.sample.every(({ cells }) => said.get(cells[end]) === cells[column]),
    );
    return new Set(answers).size === 2 && !isPersonal;
  };
  const column = table
    .free()
    .slice(0, 20)
    .find((at) => table.names[at] && !strengths.includes(at) && isTwofold(at));
  if (column === undefined || table.rows.length < 12 || !listsEveryPair(table, ends))
    return undefined;
  if (table.reading.options.tieValues) return column;
  throw ask(
    'which_pairs',
    { heading: table.nameOf(column) },
    ['tieColumn', table.optionFor(column)],
    ...table.ignoring(column, 'if_all_tied'),
  );
}

/** Tells whether the answer in a column means a tie. Undefined is neither yes nor no. */
function tieTest(table: Table, column: number): (text: string | undefined) => boolean | undefined {
  const isChosen = chosenAnswers(table.reading);
  if (isChosen) return (text) => text !== undefined && isChosen(text);
  const answers = table.sampled(column);
  const kinds = [...new Set(answers)];
  const denials = kinds.filter((text) => isTied(text) === false);
  const isFull = denials.length === 0 && answers.length === table.sample.length;
  if (isFull && kinds.length > 1 && (kinds.length === 2 || !kinds.every(isNumber)))
    throw whichAnswers(answers);
  // Beside blanks or a plain no, the one other word is yes.
  const [yes, ...others] = kinds.filter((text) => !denials.includes(text));
  return (text) => isTied(text) ?? ((text === yes && others.length === 0) || undefined);
}

/** The column that says whether a pair is tied. Asks if one may, and may say something else. */
function findTieColumn(
  table: Table,
  ends: Ends,
  strengths: (number | undefined)[],
): number | undefined {
  const { reading } = table;
  const chosen = table.chosen('tieColumn');
  if (chosen !== undefined) return chosen;
  const paired = table.sample.filter(({ cells }) => cells[ends.source] && cells[ends.target]);
  const isFlag = (column: number): boolean => {
    const texts = paired.map((row) => table.text(row, column));
    const ticks = texts.map((text) => text !== undefined && parseTick(text));
    const isTitled = isAbout('tie', table.titles[column]);
    const others = texts.filter((_, row) => ticks[row] === undefined);
    if (!ticks.includes(true)) return false;
    if (others.length === 0) return ticks.includes(false) || isTitled;
    // A "maybe" or a slip must not turn every plain no into a tie.
    const denials = texts.filter((text, row) => text !== undefined && ticks[row] === false);
    const isScale =
      others.some((text) => isNumber(text ?? '')) && denials.some((text) => isNumber(text ?? ''));
    return (
      denials.length >= others.length && (!isScale || (isTitled && !strengths.includes(column)))
    );
  };
  const flags = table
    .free()
    .slice(0, 100)
    .filter((column) => table.names[column] && isFlag(column));
  // A weight or a type of yes and no says just that. One of 0 and 1 does so as it is.
  const own = flags.find((column) => strengths.includes(column));
  if (own !== undefined && table.sampled(own).some((text) => !isNumber(text))) return own;
  if (table.unit !== 'row' || (own !== undefined && table.sampled(own).some(isZero)))
    return undefined;
  if (flags.length === 0) return findWordedColumn(table, ends, strengths);

  const titled = flags.filter((column) => isAbout('tie', table.titles[column]));
  const everyPair = listsEveryPair(table, ends);
  const allTied =
    titled.length === 1 && table.rows.every((row) => isTied(table.text(row, titled[0])));
  if (titled.length === 1 && (everyPair || allTied)) return titled[0];
  const [first] = [...titled, ...flags];
  const heading = table.nameOf(first);
  const zeroes = strengths.some(
    (column) => column !== undefined && table.sampled(column).some(isZero),
  );
  if (titled.length === 0 && (!everyPair || zeroes)) {
    reading.warn('possible_tie_column', { heading }, ['tieColumn', table.optionFor(first)]);
    return undefined;
  }
  const likely = titled.length > 0 ? titled : flags;
  const [best, ...others] = likely
    .slice(0, 5)
    .map((column): Advice => ['tieColumn', table.optionFor(column)]);
  throw ask('which_pairs', { heading }, best, ...others, ...table.ignoring(first, 'if_all_tied'));
}

/** The columns of weights and of types. Strengths in words, such as close and distant, are types. */
function findStrengths(table: Table, ends: Ends): { weight?: number; type?: number } {
  const allWords = (column?: number): boolean =>
    column !== undefined && !table.rows.some((row) => isNumber(table.text(row, column) ?? ''));
  let type = table.chosen('typeColumn');
  let weight = table.chosen('weightColumn');
  if (weight === undefined) {
    const next = Math.max(ends.source, ends.target) + 1;
    const unnamed = table.header.length === 0 && next < table.width ? next : undefined;
    weight = table.unique('weightColumn', table.find(NAMES.weight)) ?? unnamed;
    if (weight === type) weight = undefined;
  }
  if (type === undefined && weight !== undefined && allWords(weight)) {
    [type, weight] = [table.values(weight).length > 0 ? weight : undefined, undefined];
  }
  const kind = table.find(['kind']);
  type ??= table.find(NAMES.type) ?? (allWords(kind) ? kind : undefined);
  return { weight, type };
}

export type Details = Omit<Tie, 'source' | 'target'>;

/** Reads what a row says of its pair, less what the options make needless. Undefined is no tie. */
export function detailsReader(table: Table, ends: Ends): (row: Row) => Details | undefined {
  const { options } = table.reading;
  const direction = table.use('direction', findDirection(table));
  const found = findStrengths(table, ends);
  const flag = table.use('tie', findTieColumn(table, ends, [found.weight, found.type]));
  const [weights, types] = [found.weight, found.type].map((column) =>
    column === flag ? undefined : column,
  );

  const ignored = options.strength === 'none' || options.strength === 'mutual';
  const byWeight = options.strongFrom !== undefined;
  const weight = table.use('weight', needsWeights(options) ? weights : undefined);
  const type = table.use('type', ignored || byWeight ? undefined : types);
  const exact =
    ignored || byWeight || options.strongTypes ? undefined : table.find(NAMES.probability);
  const probability = table.use('probability', exact);
  const existence = table.use('existence', table.find(['existence']));
  if (weight === undefined && weights !== undefined && table.values(weights).some(isZero)) {
    table.use('tie', weights);
  }
  if (weight === undefined && (demandsWeights(options) || (type ?? probability) === undefined)) {
    const free = table
      .free()
      .slice(0, 50)
      .map((column) => ({ column, name: table.optionFor(column) }));
    notePossibleStrengths(
      table,
      free,
      table.sample.filter(({ cells }) => cells[ends.target]),
    );
  }
  const weightAt = numberReader(table, [weight]);
  const chanceAt = numberReader(table, [probability, existence], 1);
  const deniesTie = (row: Row): boolean =>
    table.unit === 'row' && types !== undefined && saysNoTie(row.cells[types] ?? '');

  const saysTied = flag === undefined ? undefined : tieTest(table, flag);

  return (row) => {
    const tied = !saysTied || saysTied(table.label(row, flag));
    if (tied === undefined) {
      const ties = new Set(table.sampled(flag ?? 0).filter(isTied));
      throw table.fault('not_yes_or_no', table.at(row, flag ?? 0), [
        'tieValues',
        [...ties].join() || 'yes',
        'if_rest_untied',
      ]);
    }
    if (!tied || isZero(table.text(row, weights)) || deniesTie(row)) return undefined;
    return {
      row: row.number,
      weight: weightAt(row, weight),
      type: table.label(row, type),
      probability: chanceAt(row, probability),
      existence: chanceAt(row, existence),
      directed: directionAt(table, row, direction),
    };
  };
}
