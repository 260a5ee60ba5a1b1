// Files to a network, with its starter model, its warnings and a preview.
import type { ImportOptions, ImportResult } from '../../schemas/import.js';
import { Refusal } from '../common/messages/refusal.js';
import { buildNetwork, type Input } from './build-network.js';
import { about, open, openTable, type File, type Files } from './formats/open.js';
import { plainRow, readPlainTable } from './plain-table.js';
import { attempt, refuse } from './reading/advice.js';
import { beginImport } from './reading/limits.js';
import { Reading } from './reading/reading.js';
import { starterModel } from './starter-model.js';
import { MAX_LABEL } from './table/grid.js';
import { Trials } from './trials.js';

const PREVIEW_COLUMNS = 200;

function readAliases(file: File, { aliases, options }: Reading): void {
  for (const { number, cells } of readPlainTable(file, options.encoding)) {
    const [typed, meant = ''] = cells;
    const isSound = cells.length <= 2 && typed && meant.length < MAX_LABEL;
    if (!isSound || /\p{Cc}/u.test(meant) || (aliases.get(typed) ?? meant) !== meant)
      throw refuse('bad_alias', { row: number });
    aliases.set(typed, meant);
  }
}

function openAll({ edges, nodes, aliases }: Files, reading: Reading): Input {
  if (aliases) about({ part: 'aliases' }, () => readAliases(aliases, reading));
  const ties = edges.map((file, at) =>
    about(edges.length > 1 && { name: file.name ?? `file ${at + 1}` }, () => open(file, reading)),
  );
  return { edges: ties, nodes: nodes && about({ part: 'nodes' }, () => openTable(nodes, reading)) };
}

/** The first rows of the table of ties or, before that is known, of the first sheet. */
function previewOf({ edges: [first] }: Input, reading: Reading): Pick<ImportResult, 'table'> {
  const { preview } = reading.options;
  if (preview === undefined) return {};
  const sheets = first.origin.format === 'xlsx' ? first.sheets : [];
  const rows = reading.rows ?? sheets.map(({ grid }) => grid().rows).find(({ length }) => length);
  return { table: (rows ?? []).slice(0, preview).map((row) => plainRow(row, PREVIEW_COLUMNS)) };
}

export function importNetwork(files: Files, options: ImportOptions): ImportResult {
  beginImport();
  const reading = new Reading(options);
  const input = openAll(files, reading);
  const built = attempt(() => buildNetwork(input, reading));
  const [trials, preview] = [new Trials(input, reading), previewOf(input, reading)];
  if (built instanceof Refusal)
    throw new Refusal({
      ...(built.suggestions ? trials.ofRefusal(built) : built).data,
      ...preview,
    });
  const starter = starterModel(built.summary.edgeTypes.map(({ name }) => name));
  const warnings = reading.warnings((suggestions) => trials.ofWarning(suggestions));
  return { ...built, ...starter, warnings, ...preview };
}
