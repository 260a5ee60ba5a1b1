// Tells from their cells which sheets and files hold the ties, and which the people.
import { quote } from '../../common/words.js';
import { Refusal } from '../../common/messages/refusal.js';
import type { Opened, Sheet } from '../formats/open.js';
import { askFor, refuse, type Advice } from '../reading/advice.js';
import { items, likeliest, type Reading } from '../reading/reading.js';
import { sameCells, share, widest, type Part, type Row } from '../table/grid.js';
import { findHeader, namesPeople, namesTies, topRows } from '../table/header.js';
import { isAbout, plain } from '../table/names.js';
import { Table } from '../table/table.js';
import { ranked, scoreOf, UNTITLED } from './choose.js';
import { frameOf } from './frame.js';
import { withParent } from './kobo.js';
import { FAINT, measure, SURE } from './measure.js';
import { propose } from './propose.js';
import { Form } from './questions.js';
import { headingKeys } from './stack.js';

const SHEET_NAMES = {
  edges: ['edges', 'edgelist', 'ties', 'links', 'nominations', 'matrix', 'connections'],
  nodes: ['nodes', 'nodelist', 'people', 'vertices', 'attributes', 'elements'],
};

/** A sheet as its likeliest reading has it. */
interface Glance {
  sheet: Sheet;
  score: number;
  /** Sheets with the same headings have the same one. It is undefined without a header. */
  headings?: string;
  /** Sheets that hold ties in the same way have the same one. It is undefined if this holds none. */
  kind?: string;
  sources: Set<string>;
}

function glanceAt(sheet: Sheet, { options }: Reading): Glance {
  const glance: Glance = { sheet, score: -1, sources: new Set() };
  try {
    const grid = sheet.grid('edges');
    const given = { ...options, idsWithin: undefined, sheetLabel: undefined };
    return likeliest(given, (reading) => {
      const frame = frameOf({ ...grid, rows: grid.rows.slice(0, 3000) }, reading);
      const table = new Table(reading, frame);
      if (frame.isMatrix)
        return { sheet, score: 3, kind: 'matrix', sources: new Set(table.values(0)) };
      if (frame.names.length > 0) glance.headings = headingKeys(frame).sort().join();
      const [best] = table.rows.length > 0 ? ranked(propose(new Form(table))) : [];
      if (!best) return glance;
      const { source, layout } = best.recipe;
      // Without a header, only the cells can tell ties from a list of people with a fact about each.
      const fit = glance.headings ? best.fit : measure(best.recipe).fit;
      const holdsTies = fit >= SURE || (glance.headings ? best.claims[1] > UNTITLED : fit >= FAINT);
      const kind = holdsTies
        ? `${layout} ${glance.headings ? plain(table.nameOf(source)) : ''}`
        : undefined;
      return {
        ...glance,
        score: holdsTies ? scoreOf({ ...best, fit }) : fit,
        kind,
        sources: new Set(table.values(source)),
      };
    });
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'limit_exceeded') throw error;
    return glance;
  }
}

/** Parts the sheets that hold ties as the likeliest one does from the others. */
function parted(sheets: Sheet[], reading: Reading): { ties: Glance[]; others: Glance[] } {
  const all = sheets.map((sheet) => glanceAt(sheet, reading));
  const lead = all.reduce((best, one) => (one.score > best.score ? one : best));
  const isLike = ({ headings, kind, score }: Glance): boolean =>
    (headings !== undefined && headings === lead.headings) ||
    (kind !== undefined && kind === lead.kind && score >= lead.score - 1);
  const ties = all.filter((one) => one === lead || isLike(one));
  return { ties, others: all.filter((one) => !ties.includes(one)) };
}

function isHeaded(
  sheet: Sheet,
  part: Part,
  { options }: Reading,
  test = part === 'edges' ? namesTies : namesPeople,
): boolean {
  return topRows(sheet.grid(part).rows).some(({ cells }) => test(cells, options));
}

function whichSheet(sheets: Sheet[], part: Part, reading: Reading, missing?: string): Error {
  const values = { missing, sheets: sheets.slice(0, 20).map(({ name }) => name) };
  if (part === 'nodes' || sheets.length === 0) {
    const likely = sheets
      .slice(0, 20)
      .filter((one) => isHeaded(one, part, reading) && !isHeaded(one, 'edges', reading));
    return askFor(
      part === 'nodes' ? 'nodesSheet' : 'sheet',
      'which_sheet',
      values,
      (likely.length > 0 ? likely : sheets).map(({ name }) => name),
    );
  }
  const { ties, others } = parted(sheets.slice(0, 100), reading);
  const names = [...ties, ...others.filter(({ kind }) => kind ?? !ties[0].kind)].map(
    ({ sheet }) => sheet.name,
  );
  const shown = ties.filter(({ sheet }) => !sheet.isHidden).map(({ sheet }) => sheet.name);
  const all =
    others.length === 0 || shown.join().length > 255 || shown.some((name) => name.includes(','))
      ? '*'
      : shown.join();
  // Sheets on which the same people answer again are waves or questions, and not classes.
  const again = share(
    [...(ties[1]?.sources ?? [])],
    (id) => ties[0].sources.has(id) && !/^\D{0,3}\d{1,2}$/.test(id),
  );
  const areWaves =
    again > 0.5 ||
    ties.every(({ sheet }) => isAbout('wave', sheet.name) && !/^year/i.test(sheet.name));
  if (shown.length > 1) names.splice(areWaves ? Math.min(names.length, 7) : 0, 0, all);
  return askFor('sheet', 'which_sheet', values, names);
}

/** The sheets that an option names. A sheet whose own name is that whole text wins. */
function sheetsCalled(all: Sheet[], value: string): Sheet[] | undefined {
  const find = (name: string): Sheet | undefined =>
    all.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase()) ?? all[Number(name) - 1];
  if (value === '*')
    return all.filter((sheet) => !sheet.isHidden && sheet.grid('edges').rows.length > 0);
  const found = (find(value) ? [value] : items([value])).map(find);
  return found.length > 0 && found.every((sheet) => sheet !== undefined)
    ? [...new Set(found)]
    : undefined;
}

/** The sheets of a workbook that an option names, or the one that has a usual name. */
function namedSheets({ sheets }: Opened, part: Part, reading: Reading, isAlone = true): Sheet[] {
  const value = reading.options[part === 'edges' ? 'sheet' : 'nodesSheet'];
  const filled = sheets.filter((sheet) => sheet.grid(part).rows.length > 0);
  const called = value === undefined ? undefined : sheetsCalled(sheets, value);
  if (called) return called;
  // Among several files, the option may speak of another.
  if (value !== undefined && isAlone) throw whichSheet(filled, part, reading, value);
  const usual = filled.filter(
    ({ name, isHidden }) => !isHidden && SHEET_NAMES[part].includes(plain(name)),
  );
  return usual.length === 1 ? usual : [];
}

/** The sheet of a workbook that holds a part, if no option says. A hidden one is never taken unasked. */
function onlySheet({ sheets }: Opened, part: Part, taken: Sheet[], reading: Reading): Sheet {
  const filled = sheets.filter((sheet) => sheet.grid(part).rows.length > 0);
  if (filled.length === 0) throw refuse('empty_workbook');
  const left = filled.filter((sheet) => filled.length === 1 || !taken.includes(sheet));
  // A sheet of notes has one column, or at least no header that makes sense.
  const tests: ((sheet: Sheet) => boolean)[] = [
    (sheet) =>
      left.length === 1 ||
      (left.filter(({ isHidden }) => !isHidden).length === 1 && widest(sheet.grid(part).rows) > 1),
    (sheet) => isHeaded(sheet, part, reading),
    (sheet) => widest(sheet.grid(part).rows) > 1,
    (sheet) => part === 'edges' && findHeader(sheet.grid(part), reading.options) >= 0,
  ];
  for (const test of left.length <= 100 ? tests : []) {
    const passed = left.filter((sheet) => !sheet.isHidden && test(sheet));
    if (passed.length === 1) return passed[0];
  }
  throw whichSheet(left, part, reading);
}

/** A file's sheets that are to be read, each named as its rows will be: after its sheet or its file. */
function sheetsOf(
  file: Opened,
  part: Part,
  files: Opened[],
  reading: Reading,
): { own: Sheet[]; people: Sheet[] } {
  const fileName =
    file.name?.replace(/^.*[/\\]|\.\w{1,5}$/g, '').slice(0, 100) ||
    `file ${files.indexOf(file) + 1}`;
  if (file.origin.format !== 'xlsx')
    return { own: file.sheets.map((sheet) => ({ ...sheet, name: fileName })), people: [] };
  const isAlone = files.length === 1;
  const listing =
    part === 'edges' && !reading.hasPeopleTable ? namedSheets(file, 'nodes', reading, isAlone) : [];
  const named = namedSheets(file, part, reading, isAlone).filter(
    (sheet, _, all) => all.length === 1 || !listing.includes(sheet),
  );
  const own = named.length > 0 ? named : [onlySheet(file, part, listing, reading)];
  const joined = own.map((sheet) => withParent(sheet, file.sheets[0]));
  const read = new Set([...own, ...listing, joined[0] === own[0] ? own[0] : file.sheets[0]]);
  for (const other of file.sheets.filter(
    (sheet) => !read.has(sheet) && sheet.grid(part).rows.length > 0,
  )) {
    const isPeople =
      !other.isHidden &&
      !reading.hasPeopleTable &&
      isHeaded(other, 'nodes', reading) &&
      !isHeaded(other, 'edges', reading);
    const advice: Advice[] = isPeople ? [['nodesSheet', other.name]] : [];
    reading.count(
      other.isHidden ? 'hidden_sheets' : 'sheets_skipped',
      quote(other.name),
      ...advice,
    );
  }
  const nameOf = ({ name }: Sheet): string =>
    isAlone ? name : own.length > 1 ? `${fileName} ${name}` : fileName;
  return {
    own: joined.map((sheet) => ({ ...sheet, name: nameOf(sheet) })),
    people: listing.filter((sheet) => !own.includes(sheet)),
  };
}

/** @param nodes The file that the caller says holds the people, which its cells may gainsay. */
export function chooseTables(
  edges: Opened[],
  nodes: Opened | undefined,
  reading: Reading,
): Record<Part, Sheet[]> {
  reading.hasPeopleTable = nodes !== undefined;
  const found = edges.map((file) => sheetsOf(file, 'edges', edges, reading));
  const sent = found.flatMap(({ own }) => own);
  const stated = nodes ? sheetsOf(nodes, 'nodes', [nodes], reading).own : [];
  const listed = found.flatMap(({ people }) => people);
  if (edges.some(({ graph }) => graph))
    return { edges: [], nodes: [...sent, ...stated, ...listed] };
  if (sent.length + stated.length === 1) return { edges: sent, nodes: listed };
  if (sent.length > 200) throw refuse('file_over_limit', { limit: 200, what: 'tables' });

  const asStated = (): Record<Part, Sheet[]> => {
    const rest =
      sent.length > 1 ? byCells(parted(sent, reading), reading) : { edges: sent, nodes: [] };
    return { edges: rest.edges, nodes: [...stated, ...rest.nodes] };
  };
  if (!nodes) {
    const { edges: ties, nodes: people } = byCells(parted(sent, reading), reading);
    return { edges: ties, nodes: [...listed, ...people] };
  }
  // The caller's word on the people stands, unless they have the ties' own headings or the ties hold none.
  const isCopy = ({ cells }: Row): boolean =>
    topRows(sent[0].grid('edges').rows).some((row) => sameCells(row.cells, cells));
  if (
    !isHeaded(stated[0], 'nodes', reading, namesTies) &&
    !stated[0].grid('nodes').rows.slice(0, 3).some(isCopy)
  )
    return asStated();
  const { ties, others } = parted([...sent, ...stated], reading);
  const own = [...ties, ...others].filter(({ sheet }) => sent.includes(sheet));
  const isTwin = ({ headings, sources }: Glance): boolean =>
    headings !== undefined &&
    headings === own[0].headings &&
    [...sources].some((id) => !own[0].sources.has(id));
  const isSwapped =
    own.every(({ kind, score }) => !kind && score < FAINT) && ties[0].kind && ties[0].headings;
  return isSwapped || ties.some(isTwin) ? byCells({ ties, others }, reading) : asStated();
}

/** The sheets of ties, and as people those of the others that can be. */
function byCells(
  { ties, others }: ReturnType<typeof parted>,
  reading: Reading,
): Record<Part, Sheet[]> {
  const respondents = new Set(ties.flatMap(({ sources }) => [...sources]));
  const stranger = others.find(
    ({ kind, sources }) => kind && share([...sources], (id) => respondents.has(id)) < 0.25,
  );
  if (stranger) throw refuse('unlike_tables', { names: [ties[0].sheet.name, stranger.sheet.name] });
  // Of all a workbook's sheets, one that names none of the respondents holds notes.
  const holdsPeople = ({ sheet }: Glance): boolean =>
    reading.options.sheet !== '*' ||
    sheet.grid('nodes').rows.filter(({ cells }) => cells.some((cell) => respondents.has(cell)))
      .length >=
      respondents.size / 2;
  for (const { sheet } of others.filter((one) => !holdsPeople(one)))
    reading.count('sheets_skipped', quote(sheet.name));
  return {
    edges: ties.map(({ sheet }) => sheet),
    nodes: others.filter(holdsPeople).map(({ sheet }) => sheet),
  };
}
