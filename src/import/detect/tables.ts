// Chooses the sheets and files that hold the ties, and those that hold the people.
import { quote } from '../../common/words.js';
import type { Opened, Sheet } from '../formats/open.js';
import { askFor, refuse, type Advice } from '../reading/advice.js';
import { distinct, highestFirst, share } from '../reading/collections.js';
import { items, type Reading } from '../reading/reading.js';
import { sameCells, widest, type Part, type Row } from '../table/grid.js';
import { headerOf, topRows } from '../table/header.js';
import { isAbout, plain } from '../table/headings.js';
import { parted, type Glance } from './glance.js';
import { findHeader } from './header.js';
import { withParent } from './joins.js';
import { FAINT } from './measure.js';

type Tables = Record<Part, Sheet[]>;

const USUAL_NAMES = {
  edges: ['edges', 'edgelist', 'ties', 'links', 'nominations', 'matrix', 'connections'],
  nodes: ['nodes', 'nodelist', 'people', 'vertices', 'attributes', 'elements'],
};

const isFilled = ({ grid }: Sheet): boolean => grid().rows.length > 0;
const isShown = ({ isHidden }: Sheet): boolean => !isHidden;
const namesOf = (sheets: Sheet[]): string[] => sheets.map(({ name }) => name);

function isHeaded({ grid }: Sheet, part: Part, { options }: Reading): boolean {
  return headerOf(part, grid().rows, options) >= 0;
}

function listsPeople(sheet: Sheet, reading: Reading): boolean {
  return isHeaded(sheet, 'nodes', reading) && !isHeaded(sheet, 'edges', reading);
}

function whichSheet(sheets: Sheet[], part: Part, reading: Reading, missing?: string): Error {
  const values = { missing, sheets: namesOf(sheets.slice(0, 20)) };
  if (part === 'nodes' || sheets.length === 0) {
    const likely = sheets.slice(0, 20).filter((sheet) => listsPeople(sheet, reading));
    const option = part === 'nodes' ? 'nodesSheet' : 'sheet';
    return askFor(option, namesOf(likely.length > 0 ? likely : sheets), 'which_sheet', values);
  }
  const [ties, others] = parted(sheets.slice(0, 100), reading);
  const isFriendly = ({ name }: Sheet): number => Number(isAbout('friendship', name));
  const rest = others.filter(({ kind }) => kind ?? !ties[0].kind);
  const names = namesOf([...highestFirst(ties, isFriendly), ...rest]);
  const shown = namesOf(ties.filter(isShown));
  const isListed = others[0] && shown.join().length <= 255 && !shown.join('').includes(',');
  // Sheets on which the same people answer again are waves or questions, and not classes.
  // Low numbers recur in classes too, but of those it is not only some that are called friendship.
  const areRelations = ties.some(isFriendly) && !ties.every(isFriendly);
  const isAgain = (id: string): boolean =>
    ties[0].sources.has(id) && (areRelations || !/^\D{0,3}\d{1,2}$/.test(id));
  const areNamed = ties.every(({ name }) => isAbout('wave', name) && !/^year/i.test(name));
  const areWaves = areNamed || share([...(ties[1]?.sources ?? [])], isAgain) > 0.5;
  if (shown.length > 1) names.splice(areWaves ? 7 : 0, 0, isListed ? shown.join() : '*');
  return askFor('sheet', names, 'which_sheet', values);
}

/** The sheets of a workbook that an option names, or the one that has a usual name. */
function namedSheets(all: Sheet[], part: Part, reading: Reading, isAlone: boolean): Sheet[] {
  const value = reading.options[part === 'edges' ? 'sheet' : 'nodesSheet'];
  const visible = all.filter(isFilled).filter(isShown);
  if (value === '*') return visible;
  const find = (name: string): Sheet =>
    all.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase()) ?? all[Number(name) - 1];
  // A sheet whose own name is the option's whole text wins.
  const called = items(value ? [value] : [], find).map(find);
  if (called.length > 0 && called.every(Boolean)) return distinct(called);
  // Among several files, the option may speak of another.
  if (value && isAlone) throw whichSheet(all.filter(isFilled), part, reading, value);
  const usual = visible.filter(({ name }) => USUAL_NAMES[part].includes(plain(name)));
  return usual.length === 1 ? usual : [];
}

/** The sheet of a workbook that holds a part, if no option says. A hidden one is never taken unasked. */
function onlySheet(filled: Sheet[], part: Part, taken: Sheet[], reading: Reading): Sheet {
  if (filled.length === 0) throw refuse('empty_file');
  const left = filled.filter((sheet) => filled.length === 1 || !taken.includes(sheet));
  // A sheet of notes has one column, or at least no header that makes sense.
  const tests: ((sheet: Sheet) => unknown)[] = [
    () => left.length === 1,
    (sheet) => isHeaded(sheet, part, reading),
    ({ grid }) => widest(grid().rows) > 1,
    ({ grid }) => part === 'edges' && findHeader(grid(), reading.options),
  ];
  for (const test of left.length <= 100 ? tests : []) {
    const passed = left.filter(isShown).filter(test);
    if (passed.length === 1) return passed[0];
  }
  throw whichSheet(left, part, reading);
}

/** A file's sheets of some part, named as their rows will be, and any that list people beside them. */
function sheetsOf(file: Opened, part: Part, files: Opened[], reading: Reading): [Sheet[], Sheet[]] {
  const { sheets, origin } = file;
  const stem = file.file.name?.replace(/^.*[/\\]|\.\w{1,5}$/g, '').slice(0, 100);
  const [fileName, isAlone] = [stem || `file ${files.indexOf(file) + 1}`, files.length === 1];
  if (origin.format !== 'xlsx') return [sheets.map((sheet) => ({ ...sheet, name: fileName })), []];
  const mayList = !reading.hasPeopleTable;
  const listing = mayList ? namedSheets(sheets, 'nodes', reading, isAlone) : [];
  const named = namedSheets(sheets, part, reading, isAlone);
  const own = named.filter((sheet) => named.length === 1 || !listing.includes(sheet));
  if (own.length === 0) own.push(onlySheet(sheets.filter(isFilled), part, listing, reading));
  const joined = own.map((sheet) => withParent(sheet, sheets[0]));
  const read = new Set([...own, ...listing, joined[0] === own[0] ? own[0] : sheets[0]]);
  for (const other of sheets.filter((sheet) => !read.has(sheet) && isFilled(sheet))) {
    const { name, isHidden } = other;
    const isPeople = mayList && !isHidden && listsPeople(other, reading);
    const advice: Advice[] = isPeople ? [['nodesSheet', name]] : [];
    reading.count(isHidden ? 'hidden_sheets' : 'sheets_skipped', quote(name), ...advice);
  }
  const nameOf = ({ name }: Sheet): string => (own[1] ? `${fileName} ${name}` : fileName);
  const renamed = isAlone ? joined : joined.map((sheet) => ({ ...sheet, name: nameOf(sheet) }));
  return [renamed, listing.filter((sheet) => !own.includes(sheet))];
}

/** The sheets of ties, and as people those of the others that can be. */
function byCells([ties, others]: Glance[][], reading: Reading): Tables {
  const respondents = new Set(ties.flatMap(({ sources }) => [...sources]));
  const isKnown = (id: string): boolean => respondents.has(id);
  const stranger = others.find(({ kind, sources }) => kind && share([...sources], isKnown) < 0.25);
  if (stranger) throw refuse('unlike_tables', { names: namesOf([ties[0], stranger]) });
  // Of all a workbook's sheets, one that names none of the respondents holds notes.
  const holdsNotes = ({ grid }: Sheet): boolean =>
    grid('nodes').rows.filter(({ cells }) => cells.some(isKnown)).length < respondents.size / 2;
  const notes = reading.options.sheet === '*' ? others.filter(holdsNotes) : [];
  for (const { name } of notes) reading.count('sheets_skipped', quote(name));
  return { edges: ties, nodes: others.filter((one) => !notes.includes(one)) };
}

/** The caller's word on the people stands, unless they have the ties' own headings or the ties hold none. */
function gainsaid(sent: Sheet[], stated: Sheet[], reading: Reading): Tables | undefined {
  const { rows } = stated[0].grid('nodes');
  const isCopy = ({ cells }: Row): boolean =>
    topRows(sent[0].grid().rows).some((row) => sameCells(row.cells, cells));
  if (headerOf('edges', rows, reading.options) < 0 && !rows.slice(0, 3).some(isCopy)) return;
  const [ties, others] = parted([...sent, ...stated], reading);
  const own = [...ties, ...others].filter(({ file }) => file !== stated[0].file);
  const isTwin = ({ headings, sources }: Glance): unknown =>
    headings && headings === own[0].headings && [...sources].some((id) => !own[0].sources.has(id));
  const holdNone = own.every(({ kind, score }) => !kind && score < FAINT);
  const isSwapped = holdNone && ties[0].kind && ties[0].headings;
  return isSwapped || ties.some(isTwin) ? byCells([ties, others], reading) : undefined;
}

/** @param nodes The file that the caller says holds the people, which its cells may gainsay. */
export function chooseTables(edges: Opened[], nodes: Opened | undefined, reading: Reading): Tables {
  reading.hasPeopleTable = nodes !== undefined;
  const found = edges.map((file) => sheetsOf(file, 'edges', edges, reading));
  const [sent, listed] = [0, 1].map((which) => found.flatMap((both) => both[which]));
  const [people] = nodes ? sheetsOf(nodes, 'nodes', [nodes], reading) : [listed];
  if (edges.some(({ graph }) => graph)) return { edges: [], nodes: [...sent, ...people] };
  if (sent.length > 200) throw refuse('file_over_limit', { limit: 200, what: 'tables' });
  const instead = nodes && gainsaid(sent, people, reading);
  if (instead || sent.length === 1) return instead ?? { edges: sent, nodes: people };
  const rest = byCells(parted(sent, reading), reading);
  return { edges: rest.edges, nodes: [...people, ...rest.nodes] };
}
