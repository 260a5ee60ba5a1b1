/** A limit: the most that is allowed, and the words that follow that figure. docs/reference/limits.md is made from these. */
export type Limit = readonly [most: number, counted: string];

export function figuresOf<Name extends string>(limits: Record<Name, Limit>): Record<Name, number> {
  const figures = Object.entries<Limit>(limits).map(([name, [most]]) => [name, most]);
  return Object.fromEntries(figures);
}

/** What an imported file may hold. The OpenAPI document states these too. */
export const FILE_LIMITS = {
  rows: [
    1_100_000,
    'rows, which is a little over a full Excel sheet, as its empty rows are sometimes exported.',
  ],
  columns: [20_000, 'columns of a table.'],
  cells: [8_000_000, 'cells.'],
  ties: [500_000, 'ties in the file.'],
  people: [500_000, 'people in the file.'],
  'characters of ids in its ties': [
    32_000_000,
    'characters of the ids on all ties together. A matrix names a long id once, but the answer repeats it on every tie.',
  ],

  'tags or values': [2_000_000, 'tags of an XML file, or values of a JSON file.'],
  'characters in one tag': [10_000, 'characters in one XML tag, outside its quotes.'],
  'styles and sheets': [200_000, 'styles and sheets of a workbook together.'],
  attributes: [1000, 'named attributes of a graph file.'],
  'levels of nesting': [64, 'levels of nesting in an XML or JSON file.'],
  'bytes when unpacked': [64 * 2 ** 20, 'bytes of a workbook once it is unpacked.'],
  'packed parts': [1000, 'files packed inside a workbook.'],
  'parts of a form': [1000, 'parts of a multipart upload.'],
} satisfies Record<string, Limit>;

export const IMPORT_LIMITS = figuresOf(FILE_LIMITS);

export const COMMAND_FILE_LIMIT: Limit = [
  256,
  'mebibytes in one file that is given to the command.',
];
