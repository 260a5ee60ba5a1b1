// What a page needs of a spreadsheet: how far it can be read as a network, or just its rows.
import Type, { type Static } from 'typebox';
import { closed, previewTable, TableRow } from './common.js';
import { FieldError } from './error.js';
import { ImportResult } from './import.js';

export const Preview = closed(
  {
    result: Type.Optional(ImportResult),
    questions: Type.Array(FieldError, {
      description: 'What the file leaves open, each with its suggestions. Empty with a result.',
    }),
    table: previewTable,
  },
  { title: 'Preview', description: "An import's answer, or the questions that stand in its way." },
);
export type Preview = Static<typeof Preview>;

export const Table = closed(
  { rows: Type.Array(TableRow) },
  { title: 'Table', description: "A spreadsheet's rows that are not empty." },
);
export type Table = Static<typeof Table>;

export const TableBody = {
  content: {
    'application/octet-stream': {
      schema: Type.String({ format: 'binary', description: 'Delimited text or a workbook.' }),
    },
  },
};
