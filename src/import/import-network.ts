// Files to a network, with its starter model, its warnings and a preview.
import type { TableRow } from '../../schemas/common.js';
import type { ImportOptions, ImportResult } from '../../schemas/import.js';
import { Refusal } from '../common/messages/refusal.js';
import { buildNetwork, type Input } from './build-network.js';
import { about, open, type File, type Files, type Opened } from './formats/open.js';
import { readPlainTable } from './plain-table.js';
import { refuse } from './reading/advice.js';
import { beginImport } from './reading/limits.js';
import { Reading } from './reading/reading.js';
import { starterModel } from './starter-model.js';
import { displayed, MAX_LABEL } from './table/grid.js';
import { forgetNames } from './table/names.js';
import { Trials } from './trials.js';

const PREVIEW_COLUMNS = 200;

/** What was typed, and who or which value was meant. A blank means nobody. */
function readAliases(file: File, encoding?: string): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { number, cells } of readPlainTable(file, encoding)) {
    const [typed, meant = ''] = cells;
    const isSound =
      cells.length <= 2 && typed !== '' && meant.length < MAX_LABEL && !/\p{Cc}/u.test(meant);
    if (!isSound || (aliases.get(typed) ?? meant) !== meant)
      throw refuse('bad_alias', { row: number });
    aliases.set(typed, meant);
  }
  return aliases;
}

function openAll({ edges, nodes }: Files, reading: Reading): Input {
  const openPeople = (file: File): Opened => {
    const opened = open(file, reading);
    if (opened.graph) throw refuse('not_a_table');
    return opened;
  };
  const openTies = (file: File, at: number): Opened =>
    edges.length > 1
      ? about({ name: file.name ?? `file ${at + 1}` }, () => open(file, reading))
      : open(file, reading);
  return {
    edges: edges.map(openTies),
    nodes: nodes && about({ part: 'nodes' }, () => openPeople(nodes)),
  };
}

/** The first rows of the table of ties or, before that is known, of the first sheet. */
function previewOf(
  { edges }: Input,
  { grid, options: { preview } }: Reading,
): { table?: TableRow[] } {
  if (preview === undefined) return {};
  const sheets = edges[0].origin.format === 'xlsx' ? edges[0].sheets : [];
  const { rows = [] } =
    grid ?? sheets.map((sheet) => sheet.grid('edges')).find((one) => one.rows.length > 0) ?? {};
  const shown = (cells: string[]): string[] =>
    cells.slice(0, PREVIEW_COLUMNS).map((cell) => displayed(cell));
  return {
    table: rows.slice(0, preview).map(({ number, cells }) => ({ number, cells: shown(cells) })),
  };
}

export function importNetwork(files: Files, options: ImportOptions): ImportResult {
  beginImport();
  const { aliases } = files;
  const reading = new Reading(
    options,
    aliases && about({ part: 'aliases' }, () => readAliases(aliases, options.encoding)),
  );
  const input = openAll(files, reading);
  const trials = new Trials(input, reading);
  try {
    const built = buildNetwork(input, reading);
    const starter = starterModel(built.summary.edgeTypes.map(({ name }) => name));
    const warnings = reading.warnings((suggestions) => trials.ofWarning(suggestions));
    return { ...built, ...starter, warnings, ...previewOf(input, reading) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const tried = error.suggestions ? trials.ofRefusal(error) : error;
    throw new Refusal({ ...tried.data, ...previewOf(input, reading) });
  } finally {
    forgetNames();
  }
}
