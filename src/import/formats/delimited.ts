// CSV, TSV and space-separated text to a grid.
import Papa from 'papaparse';
import type { ImportOptions } from '../../../schemas/import.js';
import { share } from '../reading/collections.js';
import { checkFileLimit, makeRoom, occurrences, replaceAll, spend } from '../reading/limits.js';
import { placeOf, refuseIn, tidy, widest, type Grid, type Part, type Row } from '../table/grid.js';
import { headerOf } from '../table/header.js';

/** In order of preference: a file with semicolons may hold commas too, and any may hold spaces. */
const SEPARATORS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|', space: ' ' };
type Separator = keyof typeof SEPARATORS;
const NAMES = Object.keys(SEPARATORS) as Separator[];

/** The attributes that networkx writes after each edge, such as {'weight': 2}. */
const NETWORKX_DATA = / \{('[^\n{}]*)?\}$/gm;
const NETWORKX_WEIGHT = /'weight': ([^,}]+)/;

const WINDOW_CHARACTERS = 2_000_000;
/** A sound row that is cut after a quote and its padding has one stray quote and one missing. */
const FAULTS_OF_A_CUT = 2;

interface Line extends Row {
  /** Starts with an unquoted # or %. */
  marked: boolean;
  fields: number;
  badQuote: boolean;
}

interface Parsed {
  data: string[];
  /** How many quotes are stray or missing. */
  faults: number;
  /** Where the next row starts. */
  end: number;
}

/** Removes the padding that would hide a quote from the parser, or make empty cells. */
function unpad(text: string, separator: Separator): string {
  if (separator === 'space') {
    const single = / {2}|\t/.test(text)
      ? replaceAll(text, /("[^"\n]*")|[ \t]{2,}|\t/g, (_, quoted = ' ') => quoted)
      : text;
    return single.replace(/^ | $/gm, '');
  }
  const padding = `(?<=^|[${SEPARATORS[separator]}]) +(?=")`;
  if (!text.includes(' "') || !new RegExp(padding, 'm').test(text)) return text;
  return replaceAll(text, new RegExp(`("[^"]*")|${padding}`, 'gm'), (_, quoted = '') => quoted);
}

/** Hands on every row but the last, which is returned, since it may have been cut short. */
function parseRows(text: string, separator: Separator, take: (row: Parsed) => void): Parsed {
  let held: Parsed | undefined;
  Papa.parse<string[]>(text, {
    delimiter: SEPARATORS[separator],
    newline: '\n',
    step: ({ data, errors, meta }) => {
      if (held) take(held);
      held = { data, faults: errors.length, end: meta.cursor };
    },
  });
  return held ?? { data: [], faults: 0, end: text.length };
}

/** The parser cannot be stopped within a row, so it is given a window at a time, widened for a long row. */
function split(padded: string, separator: Separator): Line[] {
  const text = unpad(padded, separator);
  makeRoom('escapes', occurrences(text, '""'));
  const lines: Line[] = [];
  let [number, start, size] = [0, 0, WINDOW_CHARACTERS];
  for (let isOver = false; !isOver;) {
    const from = start;
    const take = ({ data, faults, end }: Parsed): void => {
      const [fields, badQuote] = [data.length, faults > 0];
      const cells = tidy(data);
      const marked = text[start] !== '"' && /^([#%]|```|\/\/ )/.test(cells[0] ?? '');
      [number, start] = [number + 1, from + end];
      if (cells.length === 0 && !badQuote) return;
      makeRoom('filled rows');
      lines.push({ number, cells, marked, fields, badQuote });
      isOver ||= badQuote;
    };
    let to = from + size;
    const isCut = to < text.length;
    // A cut just after a quote would close its cell, which is then unescaped for nothing.
    while (isCut && to > from && text[to - 1] === '"') to--;
    const last = parseRows(text.slice(from, to), separator, take);
    size = start === from ? 2 * size : WINDOW_CHARACTERS;
    if (isCut && last.faults <= FAULTS_OF_A_CUT) continue;
    take(last);
    isOver = true;
  }
  return lines;
}

/** A header that makes sense settles the separator. Failing that, the one on the most lines wins. */
function sniff(text: string, part: Part, options: ImportOptions): Separator {
  const sample = text
    .slice(0, 200_000)
    .split('\n', 2000)
    .filter((line) => /\S/.test(line) && !/^[#%]+ /.test(line))
    .slice(0, 60);
  const top = sample.join('\n');
  const trials = NAMES.map((name) => {
    const isUsed = name === 'comma' || name === 'space' || top.includes(SEPARATORS[name]);
    const lines = isUsed ? split(top, name) : [];
    const header = lines[headerOf(part, lines, options)];
    // Any title splits at its spaces, so there the header must be as wide as the data.
    const named = !!header && (name !== 'space' || header.fields === lines.at(-1)?.fields);
    // The wrong separator misses the quotes round a cell of several lines, and so finds more lines.
    const divided = share(lines, (line) => line.fields > 1);
    return { name, named, divided, isSound: !lines.some((line) => line.badQuote) };
  });
  const space = trials[trials.length - 1];
  const [best] = trials
    .filter((trial) => trial !== space)
    .sort((a, b) => Number(b.named) - Number(a.named) || b.divided - a.divided);
  const punctuation = best.divided > 0 ? best.name : 'comma';
  // Quoted cells with spaces between them look like stray quotes to any other separator.
  const isQuoted = space.isSound && !trials.every(({ isSound }) => isSound);
  if (isQuoted && space.divided > 0 && best.divided === 0) return 'space';
  // A header may have tabs, over columns that are padded with spaces.
  const isPadded = space.named && best.divided > 0 && best.divided < space.divided / 10;
  if (best.named && !isPadded) return punctuation;
  if (space.named && space.divided > best.divided) return 'space';
  // A bare list of people may have spaces in its ids.
  if (part === 'nodes') return punctuation;
  const decimalCommas = sample.every((line) => /^[^\s,]+ +[^\s,]+ +\d+(,\d+)?$/.test(line));
  return decimalCommas || space.divided > 2 * best.divided ? 'space' : punctuation;
}

/** Tells comments from rows whose first id starts with # or %. */
function markComments(lines: Line[], separator: Separator): void {
  const unmarked = lines.filter((line) => !line.marked);
  const width = widest(unmarked.length > 0 ? unmarked : lines);
  const isTag = (cell: string, at: number): boolean => at > 0 && /^[#%]+[^#%]/.test(cell);
  const named = new Set(lines.flatMap(({ cells }) => cells.filter(isTag)));
  const isComment = ({ cells, fields }: Line): boolean => {
    if (named.has(cells[0])) return false;
    if (/^([#%]+\s|```|\/\/ )/.test(cells[0])) return true;
    // A lone # before a comma heads a column of row numbers.
    if (/^[#%]+$/.test(cells[0])) return cells.length === 1 || separator === 'space';
    // Alone on its line, #7 is a respondent who names nobody.
    const isWords = !/^[#%]\w*\d$/.test(cells[0]);
    return (fields === 1 && width > 1 && isWords) || (separator === 'space' && fields > width);
  };
  for (const line of lines) if (line.marked) line.isComment = isComment(line);
}

export function readDelimited(whole: string, part: Part, options: ImportOptions): Grid {
  checkFileLimit('rows', occurrences(whole, '\n'));
  const hint = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole);
  const hinted = NAMES.find((name) => SEPARATORS[name] === hint?.[1]);
  // The hint's line stays, empty, so that rows keep their numbers.
  const body = whole.slice(hint && hinted ? hint[0].length - 1 : 0);
  const text = replaceAll(body, NETWORKX_DATA, (all) => ` ${NETWORKX_WEIGHT.exec(all)?.[1] ?? ''}`);
  const chosen = part === 'edges' ? options.separator : undefined;
  const separator = chosen ?? hinted ?? sniff(text, part, options);
  spend('cells', occurrences(text, SEPARATORS[separator]));
  const rows = split(text, separator);
  const bad = rows.find(({ badQuote }) => badQuote);
  if (bad) {
    const column = bad.cells.findIndex((cell) => /["\n]/.test(cell)) + 1 || bad.fields;
    throw refuseIn(part, 'open_quote', { place: placeOf(bad, part), column });
  }
  if (rows.some(({ marked }) => marked)) markComments(rows, separator);
  checkFileLimit('columns', widest(rows.filter(({ isComment }) => !isComment)));
  return { part, rows, separator };
}
