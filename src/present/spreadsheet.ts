// Writes rows as CSV or as a workbook, in which text stays text.
import Papa from 'papaparse';
import { FORMULA_START, type SheetValue } from './sheet.js';

/** A formula's start gets an apostrophe. The mark at the front tells Excel that the file is UTF-8. */
function asCsv(rows: SheetValue[][]): string {
  return `\ufeff${Papa.unparse(rows, { escapeFormulae: FORMULA_START })}\r\n`;
}

async function asWorkbook(rows: SheetValue[][]): Promise<Uint8Array<ArrayBuffer>> {
  const { default: writeXlsx } = await import('write-excel-file/universal');
  // The format @ keeps a cell text even after it has been edited.
  const cells = rows.map((row, at) =>
    row.map((value) =>
      typeof value === 'string' && value !== ''
        ? { value, type: String, format: '@', ...(at === 0 && { fontWeight: 'bold' as const }) }
        : typeof value === 'number'
          ? { value, type: Number }
          : null,
    ),
  );
  const columns = rows[0].map((_, column) => ({
    width: Math.min(
      40,
      3 + rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), 6),
    ),
  }));
  const file = await writeXlsx(cells, { sheet: 'List', columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await file.arrayBuffer());
}

export async function spreadsheet(
  path: string,
  rows: SheetValue[][],
): Promise<string | Uint8Array<ArrayBuffer>> {
  return /\.xlsx$/i.test(path) ? asWorkbook(rows) : asCsv(rows);
}
