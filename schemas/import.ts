import Type, { type Static } from 'typebox';
import { closed, label, oneOf, PersonId, previewTable, Warnings } from './common.js';
import { FILES_READ } from './import-files.js';
import { Network } from './network.js';
import { Model } from './problem.js';

const SEPARATORS = ['comma', 'semicolon', 'tab', 'pipe', 'space'] as const;
const LAYOUTS = ['edges', 'nominations', 'matrix'] as const;

function column(what: string): Type.TOptional<Type.TString> {
  return Type.Optional(label(what));
}

function columns(what: string): Type.TOptional<Type.TString> {
  return column(`${what} Several, as in \`First name,Surname\`, are joined with a space.`);
}

function list(description: string): Type.TOptional<Type.TArray<Type.TString>> {
  return Type.Optional(
    Type.Array(Type.String({ minLength: 1, maxLength: 2000 }), {
      maxItems: 100,
      description,
    }),
  );
}

function flag(description: string): Type.TOptional<Type.TBoolean> {
  return Type.Optional(Type.Boolean({ description }));
}

function count(description: string): Type.TInteger {
  return Type.Integer({ minimum: 0, description });
}

const DIRECTION = {
  directed: flag(
    'Whether a tie runs one way. It is required unless the file says. In a directed network, a tie that the file calls undirected becomes an arc each way.',
  ),
  reverse: flag(
    'Turns every tie round. A survey usually needs this, since it is the friend who was named that influences the respondent. Where the file does not say whether ties run one way, true says that they do.',
  ),
};

const STRENGTH = {
  strength: Type.Optional(
    oneOf(['weight', 'type', 'mutual', 'probability', 'none'], {
      description:
        "What sets the type of a tie. With `weight`, give `strongFrom` or `strongUpTo`. With `type`, it is the type in the file, or the question among `nominations` that it answers. With `mutual`, a tie that is listed both ways is strong. With `probability`, the weight is the tie's exact chance. With `none`, all ties are alike. By default a file keeps its types, and weights that differ need an option.",
    }),
  ),
  strongFrom: Type.Optional(
    Type.Number({
      description:
        'A tie of this weight or more is strong, and the rest are weak. A repeated tie counts once, and is strong if any repeat is: weights are not added up.',
    }),
  ),
  strongUpTo: Type.Optional(
    Type.Number({
      description:
        'For ranks, where 1 is best: a tie of this weight or less is strong. Without weights, a rank is the order in which people were named.',
    }),
  ),
  strongTypes: list("The file's types of tie, or questions, that are strong. The rest are weak."),
  minWeight: Type.Optional(
    Type.Number({ description: 'Drops the ties that weigh less. A weight of 0 is never a tie.' }),
  ),
  edgeType: Type.Optional(
    label('The type of the ties that have no other. It is `tie` by default.'),
  ),
};

const COLUMNS = {
  layout: Type.Optional(
    oneOf(LAYOUTS, {
      description:
        'How a table holds its ties: a row for each tie, a row for each respondent, or a row and a column for each person.',
    }),
  ),
  header: flag('Whether the first row of the table of ties names its columns.'),
  skipRows: Type.Optional(count('Rows to pass over at the top of the table of ties.')),
  headerRows: Type.Optional(
    Type.Integer({ minimum: 1, maximum: 50, description: 'How many rows the header fills.' }),
  ),
  fillDown: flag('Whether a blank respondent or source is the one in the row above.'),
  sourceColumn: columns('The column where each tie of an edge list starts.'),
  targetColumn: columns('The column where each tie of an edge list ends.'),
  weightColumn: column(
    "The column of a tie's weight or, in a survey, the name that its numbered columns of strengths share.",
  ),
  typeColumn: column("The column of a tie's type."),
  tieColumn: column(
    'The column that says whether the pair on a row is tied, or which rows of a survey to read, such as those of one wave.',
  ),
  tieValues: list(
    'The answers that mean a tie, in `tieColumn`, a matrix, a roster or the strengths. Any other answer means no tie.',
  ),
  respondentColumn: columns('The column that says who answered each row of a survey.'),
  nominations: list(
    'The columns in which a respondent names people, or the name that several share: `Friend` takes `Friend1Name`, `Friend2Name` or `friend___7`. Usual headings are known in English and eight other languages. In any other, give this if a question asks for rejections.',
  ),
  listSeparator: Type.Optional(
    label(
      'What divides several people in one cell: `comma`, `semicolon`, `pipe`, `space`, `tab`, `newline` or the text itself. It is found without this if the pieces are known people. With `none`, a cell is always one person.',
    ),
  ),
  idColumn: columns(
    "The column of ids in the table of people, or a graph file's attribute to use in place of ids such as n0. `label` takes the names on yEd's boxes.",
  ),
  groupColumn: column("The column of a person's group."),
  labelColumns: list(
    "Columns to keep as people's labels, such as gender or grade, under the names given here. No other column becomes one.",
  ),
  showColumns: list(
    'Columns, such as a name, to return in `shown` for display beside each id. They are no part of the network.',
  ),
  mergeSimilarLabels: flag(
    'Gives the commonest spelling to values of a label that differ only in case, spacing or a last full stop.',
  ),
  markInterviewed: flag(
    "Marks a survey's respondents, a matrix's rows or an edge list's sources as `interviewed`, and everyone else as not.",
  ),
  attendanceColumn: column("The column of a person's chance of attending."),
  eligibleColumn: column('The column that says whether a person may be invited.'),
  personWeightColumn: column(
    'The column that says how much reaching a person counts. It is never found by its name, as weight usually means something else in a survey.',
  ),
  ignoreColumns: list('Columns whose usual name means something else in this file.'),
};

const PEOPLE = {
  idsWithin: column(
    'The column, such as class, for each value of which ids start afresh. They come back as `7A/1` and `7B/1`. Give `sheet`, or the `sheetLabel`, if they start afresh in each sheet or file. A friend in another class is still found if only one person has that name.',
  ),
  mergeRepeatedIds: flag(
    "Rows with the same id are one person, even if they differ. The first row's fields win.",
  ),
  splitRepeatedIds: flag(
    "Rows with the same id are different people: `Sam (1)` and `Sam (2)`, in the order of their rows. Ben's tie to plain Sam is then listed in `nearMatches` as `Sam (with Ben)`, for an alias to settle.",
  ),
  mergeSimilarIds: flag(
    'Ids that differ only in case, spacing or stray punctuation are one person, spelt as on their own row. So are `Zoe` and `Zoë`, `3` and `003`, and `Roy, Ana` and `Ana Roy`, unless both have a row.',
  ),
  outsiders: Type.Optional(
    oneOf(['keep', 'drop', 'ineligible'], {
      description:
        'What becomes of people who are named but have no row of their own. With `keep`, the default of the API and the library, they can be invited. With `ineligible` they are kept and never invited. A bare edge list has no list of people, so there `drop` is refused.',
    }),
  ),
  nobody: list(
    'More codes that mean nobody or no answer in any column, such as -99. A blank, NA, N/A, n/a and #N/A always do. So do words such as none, unless someone has a row with that id.',
  ),
};

const FILE = {
  sheet: Type.Optional(
    label(
      "The workbook's sheets of ties, by name or number and divided by commas, or `*` for all that are not hidden. Several are read as one.",
    ),
  ),
  sheetLabel: Type.Optional(
    label("A label, such as class, under which to keep the name of each person's sheet or file."),
  ),
  skipHidden: flag(
    'Whether to leave out the rows that a workbook hides. By default they are read.',
  ),
  nodesSheet: Type.Optional(label("The workbook's sheet of people, by name or number.")),
  encoding: Type.Optional(
    label(
      'The encoding of text that is not Unicode, such as `windows-1251`, `gbk` or `shift_jis`.',
    ),
  ),
  separator: Type.Optional(
    oneOf(SEPARATORS, { description: 'What divides the cells of the table of ties.' }),
  ),
  decimal: Type.Optional(
    oneOf(['point', 'comma'], {
      description:
        'The decimal mark. It is asked for when a number such as 1,500 could have either.',
    }),
  ),
  comments: flag(
    'Whether every line that starts with # or % is a comment, or none is. By default `# note` is one, and `#12,#31` is a tie.',
  ),
  preview: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 200,
      description:
        'How many of the first rows to return as `table`, as they stand in the file. A refusal has them too.',
    }),
  ),
};

export const IMPORT_OPTION_GROUPS = {
  Direction: DIRECTION,
  Strength: STRENGTH,
  Columns: COLUMNS,
  People: PEOPLE,
  'Sheets and text': FILE,
};

export const ABOUT_OPTIONS =
  'Options say whatever a file cannot say for itself. Send a new file without any: if it leaves something open, the refusal `option_required` has `suggestions` that were tried on a sample of it. Each takes the place of any value that its option had. A column is given by its name, or by its number from 1. A list is divided by commas, or its option is repeated.';

export const ImportOptions = closed(
  { ...DIRECTION, ...STRENGTH, ...COLUMNS, ...PEOPLE, ...FILE },
  {
    title: 'ImportOptions',
    description: ABOUT_OPTIONS,
  },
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
          'The ties. Repeat the part for several files, such as one for each class. Tables that hold ties in the same way are read as one, with their columns matched by heading, and any other is the table of people, whatever their names or order.',
        ),
        moreEdges: Type.Optional(
          Type.Array(file('A further file.'), {
            description: 'More files like `edges`, for a client that cannot repeat that part.',
          }),
        ),
        nodes: Type.Optional(
          file('A table with a row for each person, which gives their fields and labels.'),
        ),
        aliases: Type.Optional(
          file(
            'A table of two columns: what was typed, and the person or label value that was meant, as in `girl,female` or `7C/Ana,7B/Ana`. A blank in the second means nobody. It settles `nearMatches` and `nearLabels`, since nothing is joined on a guess.',
          ),
        ),
      },
      {
        title: 'ImportFiles',
        description:
          "Several files go as the parts of a multipart form. A part's `charset` and base64 transfer encoding are read, and any other transfer encoding is refused.",
      },
    ),
  },
};

export const UploadBody = { content: MULTIPART };

export const ImportBody = {
  content: {
    ...MULTIPART,
    'application/octet-stream': { schema: file(FILES_READ) },
  },
};
