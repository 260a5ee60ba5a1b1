// Which files an import reads, as Markdown for the OpenAPI document and docs/reference/import-options.md.

const FORMATS = {
  'CSV, TSV and text':
    'Cells are divided by commas, semicolons, tabs, pipes or spaces. Titles, comments (`#`, `%`, `//`), a `sep=` line, empty rows and a last row of totals are passed over. Text may be UTF-8, UTF-16 or Windows-1252, with any line ends and either decimal mark.',
  xlsx: 'A sheet called People, Nodes, Vertices, Elements or Attributes is the table of people. A hidden sheet is read only if it is named. An id is what its number format shows, as with `000`, and merged cells are read across and down. A wrong checksum is refused, as is a date, an error or an unsaved formula in place of an id.',
  GraphML:
    "A file holds one graph, without hyperedges. Nested graphs are flattened, and yEd's arrowheads give each tie's direction.",
  GEXF: 'Every tie of a dynamic graph is read at its highest weight, and a parent node is not a person. Without `defaultedgetype` it is undirected.',
  'Node-link JSON':
    "It has `links` or `edges`, as from networkx, d3 or graphology. This service's own networks and problems are read too.",
};

const LAYOUTS = {
  'An edge list (`edges`)':
    'A row is a tie, or a pair and whether it is tied. Its columns are called source and target, from and to, ego and alter, or the like. With no header they are the source, the target and perhaps a weight.',
  'A survey (`nominations`)':
    'A row is a respondent, with an id and numbered columns such as `friend1`, `Friend2Name` or `nom_3`. Strengths are in `strength1` or `Friend1Strength`. A cell may list several people, and a roster question has a column for each person, ticked or rated. A first name and a surname in two columns are joined if only then the names match.',
  'A matrix (`matrix`)':
    "A row holds the ties from one person. Rows and columns have the same labels in any order, and a prefix on the columns, as in R's `X7`, is passed over. Without labels, people are 1, 2 and so on. A 0 or a blank is no tie.",
};

const COLUMNS = {
  'weight, strength, value, closeness or rating':
    "A tie's strength. Words in place of numbers are types.",
  'type, relation, relationship or kind':
    "A tie's type. Gephi's Directed and Undirected give its direction instead.",
  'probability, prob or p': "A tie's `probability`.",
  existence: "A tie's `existence`.",
  'group, attendance and eligible': "A person's fields of those names.",
};

const TOOLS = {
  REDCap:
    "Code each tick box with the person's record id. It may need `nominations=friend` for `friend___7`, `targetColumn` for a repeating instrument, and `mergeRepeatedIds` for events.",
  'KoboToolbox and ODK':
    'Export XML values and headers. They may need `respondentColumn`, and `sheet` for a repeated group.',
  Qualtrics: 'Export choice text, and keep its rows of headings. It may need `nominations=Q3`.',
  'Google Forms': 'It needs `nominations` if several questions name people.',
  'Microsoft Forms': 'It may need `respondentColumn`, as its own ID only numbers the responses.',
  'A sheet kept by hand':
    'Save it as xlsx, which keeps merged cells. It may need `fillDown`, `nobody` or `mergeSimilarIds`.',
};

function items(described: Record<string, string>): string {
  return Object.entries(described)
    .map(([name, description]) => `- **${name}:** ${description}`)
    .join('\n');
}

export const FILES_READ = `A file's format is told from its content, whatever its name or content type. With curl, send it with \`--data-binary\`, since \`-d\` removes line ends.

${items(FORMATS)}

GML, Pajek, UCINET, DOT, xls, ods, SPSS, archives and others get \`unsupported_format\`, which says what \
to export instead. XML that defines entities is refused, and nothing that a file refers to is fetched.

A table has one of three layouts. Its columns' names match in any case, with any spaces or punctuation.

${items(LAYOUTS)}

These columns, or attributes of a graph file, are also read by their names:

${items(COLUMNS)}

Every other column is dropped unless an option names it. Ids come back as they are written, less any \
spaces round them, so use pseudonyms for ids.

A survey tool's export usually needs \`reverse=true\`, and perhaps more:

${items(TOOLS)}`;
