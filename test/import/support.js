import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import writeXlsx from 'write-excel-file/node';
import { ImportOptions } from '#schemas/import.js';
import { Refusal } from '#src/common/messages/refusal.js';
import { importNetwork } from '#src/import/import-network.js';

const checkQuery = new Ajv({ strict: false, coerceTypes: 'array' }).compile(ImportOptions);

export function fixture(name) {
  return readFileSync(new URL(`../fixtures/import/${name}`, import.meta.url));
}

function fileOf(file) {
  return { name: file.name, bytes: Buffer.from(file.content ?? file) };
}

/** Imports text, bytes, `{ name, content }` or a list of those. */
export async function read(edges, options = {}, nodes = undefined, aliases = undefined) {
  const [files, people] = [[edges].flat().map(fileOf), nodes && fileOf(nodes)];
  return importNetwork(
    { edges: files, nodes: people, aliases: aliases && fileOf(aliases) },
    options,
  );
}

/** Options as the route makes them of a query's text. */
export function optionsOf(query) {
  const options = Object.fromEntries(new URLSearchParams(query));
  if (!checkQuery(options)) throw new Error(`The route would refuse ${query}`);
  return options;
}

/** Imports as a page would, pressing the first suggestion of each refusal. `asked` lists those. */
export async function following(edges, query = '', nodes = undefined, aliases = undefined) {
  const params = new URLSearchParams(query);
  for (const asked = []; ;) {
    try {
      return { ...(await read(edges, optionsOf(params), nodes, aliases)), asked };
    } catch (error) {
      const { option, value } = error.data?.suggestions?.[0] ?? {};
      if (option === undefined || asked.length > 4) throw error;
      params.set(option, value);
      asked.push(`${option}=${value}`);
    }
  }
}

/** The people and the arcs, sorted, without their types. */
export function shape({ network }) {
  const ties = network.edges.map(({ source, target }) => `${source}>${target}`);
  return { people: ids({ network }).sort(), ties: ties.sort() };
}

/** The refusal that an import must give, as "code pointer detail". */
export async function refused(...input) {
  try {
    await read(...input);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.data.errors.map((one) => `${error.code} ${one.pointer} ${one.detail}`).join('\n');
  }
  throw new Error('The file was accepted.');
}

/** Each edge as "source>target type". */
export function arcs({ network }) {
  return network.edges.map(
    (edge) => `${edge.source}>${edge.target} ${edge.type ?? edge.probability}`,
  );
}

export function ids({ network }) {
  return network.nodes.map((node) => node.id);
}

export function warning({ warnings }, code) {
  return warnings.find((one) => one.code === code)?.message;
}

/** What a warning has counted, as "2 (row 7, row 8)". */
export function tallied({ warnings }, code) {
  const { count, examples } = JSON.parse(warnings.find((one) => one.code === code).values);
  return `${count} (${examples.join(', ')})`;
}

/** The writer mistakes `__proto__` and its kind for entries of its own table of strings. */
function escaped(cell) {
  if (typeof cell !== 'string' || !(cell in {})) return cell;
  return `_x00${cell.charCodeAt(0).toString(16)}_${cell.slice(1)}`;
}

/** A workbook from `{ sheetName: rows }`. */
export function workbook(sheets) {
  const all = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map((cell) => (cell === '' ? null : escaped(cell)))),
  }));
  return writeXlsx(all).toBuffer();
}
