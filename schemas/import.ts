import Type, { type Static } from 'typebox';
import { closed, label, oneOf, PersonId, previewTable, Warnings } from './common.js';
import { Network } from './network.js';
import { Model } from './problem.js';

const SEPARATORS = ['comma', 'semicolon', 'tab', 'pipe', 'space'] as const;
const LAYOUTS = ['edges', 'nominations', 'matrix'] as const;

function column(what: string): Type.TOptional<Type.TString> {
  return Type.Optional(label(`${what} A column's name, or its number counted from 1.`));
}

function list(description: string): Type.TOptional<Type.TArray<Type.TString>> {
  return Type.Optional(
    Type.Array(Type.String({ minLength: 1, maxLength: 2000 }), {
      maxItems: 100,
      description: `${description} Separate several by commas, or repeat the option.`,
    }),
  );
}

function flag(description: string): Type.TOptional<Type.TBoolean> {
  return Type.Optional(Type.Boolean({ description }));
}

function count(description: string): Type.TInteger {
  return Type.Integer({ minimum: 0, description });
}

export const ImportOptions = closed(
  {
    directed: flag('Whether a tie runs one way. Required unless the file says.'),
    reverse: flag(
      'Turn every arc round, so that the named friend influences the respondent. ' +
        'Where the file does not say whether ties run one way, true says that they do.',
    ),

    strength: Type.Optional(
      oneOf(['weight', 'type', 'mutual', 'probability', 'none'], {
        description:
          'What sets the type of a tie: its weight (see strongFrom), its type in the file or ' +
          'the question that it answers, ' +
          'being named in both directions, nothing because its weight is a probability, or nothing.',
      }),
    ),
    strongFrom: Type.Optional(
      Type.Number({ description: 'A tie of this weight or more is strong; the rest are weak.' }),
    ),
    strongUpTo: Type.Optional(
      Type.Number({
        description:
          'For ranks, where 1 is best: a tie of this weight or less is strong. Without weights, a rank is the order in which people were named.',
      }),
    ),
    strongTypes: list("The file's types of tie, or questions, that are strong; the rest are weak."),
    minWeight: Type.Optional(Type.Number({ description: 'Drop the ties that weigh less.' })),
    edgeType: Type.Optional(label('The type of the ties that have no other. "tie" by default.')),

    layout: Type.Optional(oneOf(LAYOUTS, { description: 'How a table holds its ties.' })),
    header: flag('Whether the first row of the table of ties names its columns.'),
    skipRows: Type.Optional(count('Rows to pass over at the top of the table of ties.')),
    headerRows: Type.Optional(
      Type.Integer({ minimum: 1, maximum: 50, description: 'How many rows the header fills.' }),
    ),
    fillDown: flag('Whether a blank respondent or source is the one in the row above.'),
    sourceColumn: column('Where each tie of an edge list starts.'),
    targetColumn: column('Where each tie of an edge list ends.'),
    weightColumn: column("A tie's weight; in a survey, what its numbered columns are called."),
    typeColumn: column("A tie's type."),
    tieColumn: column(
      'Whether the pair on a row of an edge list is tied, or which rows of a survey are read.',
    ),
    tieValues: list(
      'The answers that mean a tie, in tieColumn, a matrix, a roster or the strengths. Any other is none.',
    ),
    respondentColumn: column(
      'Who answered each row of a survey. Several, divided by commas, are joined.',
    ),
    nominations: list(
      'Whom a respondent names: columns, or the question that several share ' +
        '(Friend for Friend1…, or for friend___7…).',
    ),
    listSeparator: Type.Optional(
      label(
        'What divides several people in one cell: comma, semicolon, pipe, space, tab, newline, ' +
          'or the text itself. With none, a cell is always one person.',
      ),
    ),
    idColumn: column(
      "A person's id in the table of people, or among a graph file's attributes. Several, divided by commas, are joined.",
    ),
    groupColumn: column("A person's group."),
    labelColumns: list(
      "Columns to keep as people's labels, such as gender or grade. No other column becomes one.",
    ),
    showColumns: list(
      'Columns, such as a name, to return in `shown`. They are no part of the network.',
    ),
    mergeSimilarLabels: flag(
      'Join values of a label that differ only in case, spacing or a last full stop.',
    ),
    markInterviewed: flag('Mark the respondents as interviewed, and everyone else as not.'),
    attendanceColumn: column("A person's chance of attending."),
    eligibleColumn: column('Whether a person may be invited.'),
    personWeightColumn: column('How much reaching a person counts.'),
    ignoreColumns: list('Columns that must not be recognised by their names.'),

    idsWithin: column('Ids start afresh for each value of this column, and become "value/id".'),
    mergeRepeatedIds: flag('Rows with the same id are one person, even if they differ.'),
    splitRepeatedIds: flag('Rows with the same id are different people: "Sam (1)" and "Sam (2)".'),
    mergeSimilarIds: flag(
      'Join ids that differ only in case, spacing, punctuation, accents, zeros or "Roy, Ana" for "Ana Roy".',
    ),
    outsiders: Type.Optional(
      oneOf(['keep', 'drop', 'ineligible'], {
        description:
          'People who are named in a tie but have no row of their own. By default they are kept, ' +
          'and can be invited. With ineligible they are kept, and never invited.',
      }),
    ),
    nobody: list('Codes that mean nobody or no answer, such as -99, besides a blank and NA.'),

    sheet: Type.Optional(
      label(
        "The workbook's sheets of ties, by name or number and divided by commas, or * for all.",
      ),
    ),
    sheetLabel: Type.Optional(
      label("A label under which to keep the name of each person's sheet or file."),
    ),
    skipHidden: flag('Whether to leave out the rows that a workbook hides.'),
    nodesSheet: Type.Optional(label("The workbook's sheet of people, by name or number.")),
    encoding: Type.Optional(label('The encoding of text that is not Unicode, such as gbk.')),
    separator: Type.Optional(oneOf(SEPARATORS, { description: 'What divides the ties’ cells.' })),
    decimal: Type.Optional(oneOf(['point', 'comma'], { description: 'The decimal mark.' })),
    comments: flag('Whether every line that starts with # or % is a comment, or none is.'),
    preview: Type.Optional(
      Type.Integer({
        minimum: 1,
        maximum: 200,
        description: 'How many of the first rows to return as `table`.',
      }),
    ),
  },
  { title: 'ImportOptions', description: 'Whatever the file cannot say for itself.' },
);
export type ImportOptions = Static<typeof ImportOptions>;

export const ImportedColumn = closed(
  {
    role: Type.String({
      description: 'What it was read as, such as source, weight or group; or else unused.',
    }),
    name: Type.String({ description: 'Its name, or its number if it has none.' }),
    number: Type.Optional(Type.Integer({ description: 'Its place in a table, counted from 1.' })),
    table: Type.Optional(oneOf(['edges', 'nodes'], { description: 'Of the ties or the people.' })),
  },
  { title: 'ImportedColumn', description: 'A column or attribute, and what became of it.' },
);
export type ImportedColumn = Static<typeof ImportedColumn>;

export const ImportedEdgeType = closed(
  { name: Type.String(), edges: count('How many edges have this type.') },
  { title: 'ImportedEdgeType', description: 'A type to define in model.edgeTypes.' },
);

export const ImportSummary = closed(
  {
    format: oneOf(['text', 'xlsx', 'graphml', 'gexf', 'json']),
    layout: oneOf(LAYOUTS),
    encoding: Type.Optional(Type.String()),
    separator: Type.Optional(oneOf(SEPARATORS)),
    sheet: Type.Optional(Type.String()),
    peopleFiles: Type.Optional(
      Type.Array(Type.Integer(), {
        description: 'Of several edges parts, counted from 1, those that proved to list people.',
      }),
    ),
    columns: Type.Array(ImportedColumn),
    columnsDropped: count('Columns and attributes of which nothing comes back.'),
    rowsRead: count('Rows of the table of ties, or edges of a graph file.'),
    tiesRead: count('Ties in the file, before any was dropped or merged.'),
    selfTies: count('Ties from a person to themselves, which were dropped.'),
    repeats: count('Ties that were merged into an earlier one.'),
    outsiders: count('People named in a tie who have no row of their own, kept or not.'),
    people: count('People in the network.'),
    peopleWithoutTies: count('People in the network who are on no edge.'),
    edges: count('Edges in the network.'),
    edgeTypes: Type.Array(ImportedEdgeType),
    direction: oneOf(['undirected', 'asWritten', 'reversed']),
    influence: Type.String({ description: 'Who influences whom, in words.' }),
  },
  { title: 'ImportSummary', description: 'How the file was read.' },
);
export type ImportSummary = Static<typeof ImportSummary>;

export const Assumption = closed(
  {
    pointer: Type.String({ description: 'A JSON pointer into this answer, or into a problem.' }),
    reason: Type.String({ description: 'Where the value comes from, for people.' }),
  },
  { title: 'Assumption', description: 'A value of the starter model that the file did not give.' },
);
export type Assumption = Static<typeof Assumption>;

export const ShownPerson = closed(
  {
    id: PersonId,
    values: Type.Array(Type.String(), { description: 'A cell for each of showColumns, in order.' }),
  },
  { title: 'ShownPerson', description: 'What to display beside the id of someone who has a row.' },
);
export type ShownPerson = Static<typeof ShownPerson>;

const rows = Type.Array(Type.Integer(), { description: 'The first few rows on which it stands.' });

export const NearMatch = closed(
  { id: PersonId, candidates: Type.Array(PersonId, { description: 'The likeliest first.' }), rows },
  { title: 'NearMatch', description: 'Someone with no row, and those with one who may be meant.' },
);
export type NearMatch = Static<typeof NearMatch>;

export const NearLabel = closed(
  {
    label: Type.String(),
    value: Type.String(),
    candidates: Type.Array(Type.String(), { description: 'The commonest first.' }),
    rows,
  },
  { title: 'NearLabel', description: "A label's value, and commoner ones that may mean the same." },
);
export type NearLabel = Static<typeof NearLabel>;

export const ImportResult = closed(
  {
    network: Network,
    model: Model,
    assumptions: Type.Array(Assumption),
    summary: ImportSummary,
    warnings: Warnings,
    shown: Type.Optional(Type.Array(ShownPerson)),
    nearMatches: Type.Optional(Type.Array(NearMatch)),
    nearLabels: Type.Optional(Type.Array(NearLabel)),
    table: previewTable,
  },
  {
    title: 'ImportResult',
    description:
      'A network and a starter model with wide intervals, ready for a plan, and how the file was read.',
  },
);
export type ImportResult = Static<typeof ImportResult>;

function file(description: string): Type.TString {
  return Type.String({ format: 'binary', description });
}

const MULTIPART = {
  'multipart/form-data': {
    schema: closed(
      {
        edges: file(
          'The ties. Repeat the part for several files, of which one may hold the people.',
        ),
        moreEdges: Type.Optional(
          Type.Array(file('A further file.'), {
            description: 'More files like edges, for a client that cannot repeat that part.',
          }),
        ),
        nodes: Type.Optional(file('A table of people.')),
        aliases: Type.Optional(
          file('A table of what was typed, and who or which label value was meant.'),
        ),
      },
      { title: 'ImportFiles', description: 'A file of ties, and perhaps a table of people.' },
    ),
  },
};

export const UploadBody = { content: MULTIPART };

export const ImportBody = {
  content: {
    ...MULTIPART,
    'application/octet-stream': { schema: file('The file. Its content type does not matter.') },
  },
};
