// Refusals of an imported file that cannot be read, or of options that cannot apply to it.
import { quote } from '../words.js';
import { under, type Audience, type Message, type Reader } from './reader.js';

/** Where a cell is: its `place`, such as "row 12", and its column's number and heading. */
export interface Cell {
  place: string;
  column?: number;
  heading?: string;
}

export type CellText = Cell & { text: string };

/** Says where a cell is, at the start of a sentence. */
export function at({ place, column, heading }: Cell): string {
  const name = heading ? quote(heading) : '';
  return `At ${place}, ${column === undefined ? name : `column ${column}${name && ` (${name})`}`}:`;
}

/** What to do with a file in a format that is not read. */
const REMEDIES = {
  table: 'Save it as CSV or xlsx.',
  graph: 'Export it as GraphML, GEXF or a CSV edge list.',
  unpack: 'Unpack it, and send the file inside.',
  gzip: 'Unpack it, and send the file inside. From R, use write.csv.',
  data: 'Send the data behind it as CSV or xlsx.',
  json: 'Export node-link JSON: "nodes", and "links" or "edges" with "source" and "target".',
};
export type Remedy = keyof typeof REMEDIES;

const XML_SLIPS = {
  unquoted: 'has no value in quotes',
  unclosed: 'is not closed',
  second: 'starts a second document',
};

const PARTS = 'Send the ties as the multipart part "edges", and any table of people as "nodes".';

export const IMPORT_REFUSALS = {
  ...under('unsupported_format', {
    other_format: (v: { format: string; remedy: Remedy }) =>
      `The file is ${v.format}, which is not read. ${REMEDIES[v.remedy]}`,
  }),
  ...under('limit_exceeded', {
    file_over_limit: (v: { limit: number; what: string }) =>
      `The file is over the limit of ${v.limit.toLocaleString('en')} ${v.what}.`,
    file_over_heap: () =>
      'The file may need more memory than a worker has. Send a smaller one, or raise WORKER_HEAP_MEGABYTES.',
  }),
  ...under('invalid_request', {
    unknown_part: ({ name }: { name: string }) =>
      `The part ${quote(name)} is unknown or repeated. ${PARTS} Options go in the query.`,
    not_form_data: ({ name }: { name: string }) =>
      `The part ${quote(name)} is not marked as form-data in its Content-Disposition. ${PARTS}`,
    transfer_encoding: (v: { name: string; encoding: string }) =>
      `The part ${quote(v.name)} has the transfer encoding ${quote(v.encoding)}. Send its bytes as they are.`,
    damaged_form: () => `The multipart body is damaged. ${PARTS}`,
    no_edges_part: () => `There is no part "edges". ${PARTS}`,
    unknown_encoding: ({ name }: { name: string }) =>
      `The encoding ${quote(name)} is unknown. An example is windows-1250.`,
    rival_options: ({ options }: { options: string[] }, reader: Reader) =>
      `${options.map((option) => reader.option(option)).join(' and ')} disagree about what makes a tie strong. Give one of them.`,
    same_ends: () => 'A tie cannot start and end in the same column.',
    needs_people: (v: { option: string; value?: string }, reader: Reader) =>
      `${reader.option(v.option, v.value)} needs a row for each person. Give those as ${reader.option('nodes')}.`,
  }),
  ...under('invalid_file', {
    in_file: (v: { part?: string; name?: string; inner: Message }, reader: Audience) =>
      `In ${v.part ? reader.option(v.part) : quote(v.name ?? '')}: ${reader.say(v.inner)}`,
    unlike_tables: ({ names }: { names: string[] }) =>
      `${names.map(quote).join(' and ')} both hold ties, but are laid out differently. Give them the same headings.`,
    bad_alias: ({ row }: { row: number }) =>
      `Row ${row} must have two cells, what was typed and what was meant, and agree with the rows above.`,
    zero_formula: (v: Cell) =>
      `${at(v)} a formula gives 0, as it does for a blank cell or if it was never worked out. Open the workbook in a spreadsheet and save it again.`,
    empty_file: () => 'The file is empty.',
    no_rows: () => 'The file names no people: it has no rows of data.',
    no_people_rows: () => 'The table of people has no rows.',
    not_a_table: () => 'This must be a table, and it is a network file.',
    one_column: () =>
      'Every row has one cell, so there are no ties. Cells are divided by commas, semicolons, tabs, pipes or spaces.',
    stray_byte: ({ position }: { position: string }) =>
      `The file is UTF-8 but for a byte in another encoding at ${position}.`,
    wrong_encoding: (v: { encoding: string; position: string }) =>
      `The text is not ${v.encoding} at ${v.position}.`,
    damaged_workbook: ({ position }: { position?: string }) =>
      `The workbook or zip archive is damaged ${position ? `at ${position}` : 'or cut short'}. Save it again.`,
    damaged_xml: (v: { position: string; name: string; slip: keyof typeof XML_SLIPS }) =>
      `The XML is damaged at ${v.position}: ${quote(v.name)} ${XML_SLIPS[v.slip]}.`,
    short_xml: () => 'The XML is cut short: it ends before its tags are closed.',
    xml_entities: () =>
      'The XML defines entities, which are never expanded. Export it without them.',
    many_graphs: ({ count }: { count: number }) =>
      `The file holds ${count} graphs. Export exactly one to a file.`,
    hyperedges: () => 'The GraphML has hyperedges. Export each as ties between pairs of people.',
    damaged_json: ({ position }: { position?: string }) =>
      `The JSON is damaged ${position ? `at ${position}` : 'or cut short'}.`,
    fenced_json: () => 'The JSON has a comment or a code fence before it.',
    not_node_link: ({ name, entry }: { name: string; entry?: number }) =>
      `${entry ? `Entry ${entry} of "${name}" is not an object` : `"${name}" is not a list`}. ${REMEDIES.json}`,
    links_and_edges: () =>
      'The JSON has both "links" and "edges". Keep the one that holds the ties.',
    no_such_node: (v: CellText) => `${at(v)} there is no node ${quote(v.text)}.`,
    open_quote: (v: Cell) => `${at(v)} a quote is not closed where the cell ends.`,
    long_row: (v: Cell & { separator: string }) =>
      `${at(v)} the row has more cells than the header. Put quotes round any value that holds a ${v.separator}.`,
    missing_id: (v: Cell) => `${at(v)} the id is missing.`,
    missing_scope: (v: Cell) => `${at(v)} the cell is blank, though ids start afresh by it.`,
    long_text: (v: Cell & { limit: number }) =>
      `${at(v)} the text is longer than ${v.limit} characters.`,
    control_character: (v: CellText) =>
      `${at(v)} ${quote(v.text)} holds a line break or a control character.`,
    date_cell: (v: Cell) => `${at(v)} the sheet holds a date. Format it as text and type it again.`,
    unsaved_formula: (v: Cell) =>
      `${at(v)} the formula has no saved value. Open the workbook in a spreadsheet and save it again.`,
    error_cell: (v: CellText) => `${at(v)} ${v.text} is a spreadsheet's error.`,
    rounded_id: (v: CellText & { earlier: string }) =>
      `${at(v)} ${quote(v.text)} is also on ${v.earlier}: a spreadsheet has rounded it. Export the ids again as text.`,
    not_a_number: (v: CellText) => `${at(v)} ${quote(v.text)} is not a number.`,
    out_of_range: (v: CellText & { max: number }) =>
      `${at(v)} ${quote(v.text)} is not between 0 and ${v.max}.`,
    not_a_chance: (v: { place: string; weight?: number }) =>
      `At ${v.place}, the weight: ${v.weight ?? 'a blank'} is not a probability from 0 to 1.`,
    not_yes_or_no: (v: CellText) => `${at(v)} ${quote(v.text)} is neither yes nor no.`,
    not_a_direction: (v: CellText) =>
      `${at(v)} ${quote(v.text)} is neither directed nor undirected.`,
    two_chances: (v: { place: string; earlier: string }) =>
      `At ${v.place}, the tie repeats that of ${v.earlier} with another probability. Keep only one.`,
    repeated_label: (v: CellText) => `${at(v)} the label ${quote(v.text)} is repeated.`,
    outside_matrix: (v: Cell) => `${at(v)} the cell is outside the matrix.`,
    not_square: (v: { height: number; width: number }) =>
      `A matrix without labels must be a square of numbers, but this has ${v.height} rows and ${v.width} columns, or holds text.`,
    ticks_as_people: ({ ids }: { ids: string[] }) =>
      `The only people would be ${ids.map(quote).join(' and ')}, so the cells are ticks and not ids. A matrix must be square, or have the same labels on its rows and columns.`,
    unmatched_ticks: ({ heading }: { heading: string }) =>
      `The columns from ${quote(heading)} on are tick boxes, but their headings do not hold the respondents' ids. Export the choices as the codes or names that a column gives for each respondent.`,
  }),
};
