// What the import skipped, merged or assumed, and the signs that it may have misread a file.
import { quote } from '../words.js';
import { quoted } from './import-questions.js';
import { ownCodes, under, type Reader } from './reader.js';

/** How often something was met, and the first few rows or ids. */
export interface Tally {
  count: number;
  examples: string[];
  /** It was met in more places than these. */
  hasMore?: boolean;
}

/**
 * Words a tally as "3 rows were skipped (row 1, row 2, row 5)." and then any further sentence.
 * In the text, `{one|many}` stands for words that depend on the count.
 */
function tallied(text: string, further = ''): (tally: Tally) => string {
  return ({ count, examples, hasMore }) => {
    const [first, second] = [text, further].map((words) =>
      words.replace(/\{(.*?)\|(.*?)\}/g, count === 1 ? '$1' : '$2'),
    );
    const shown = examples.join(', ') + (hasMore ? ', …' : '');
    return `${count.toLocaleString('en')} ${first} (${shown}). ${second}`.trim();
  };
}

const [ROWS, ROWS_WERE, TIES_WERE] = ['{row|rows}', '{row was|rows were}', '{tie was|ties were}'];
const OUTSIDERS = '{person was|people were} named but {has|have} no row of their own';

export const IMPORT_WARNINGS = {
  ...ownCodes({
    encoding_assumed: (_: undefined, reader: Reader) =>
      `The text is not UTF-8 and was read as Windows-1252. If names look wrong, set ${reader.option('encoding')}.`,
    option_unused: ({ option }: { option: string }, reader: Reader) =>
      `${reader.option(option)} does not apply to this file as it was read, and did nothing.`,
    hidden_rows: tallied(`hidden ${ROWS_WERE} read like the rest`),
    hidden_rows_skipped: tallied(`hidden ${ROWS_WERE} skipped`),
    rows_not_chosen: tallied(`${ROWS_WERE} left out as asked`),
    rejections_skipped: tallied(
      '{question asks|questions ask} for rejections, and {was|were} not read',
    ),
    near_matches: tallied(
      '{name has|names have} no row, and may be {a slip|slips}',
      'Check who was meant.',
    ),
    near_labels: tallied(
      '{label|labels} may mean the same as another',
      'Each is a group of its own.',
    ),
    named_elsewhere: tallied('{person was|people were} named from outside their own group'),
    namesake_named: tallied(
      '{name fits|names fit} several people, and {was|were} left out',
      'Say who was meant.',
    ),
    aliases_unused: tallied('{alias matches|aliases match} nothing in the file'),
    comments_skipped: tallied('{line was|lines were} skipped as {a comment|comments}'),
    comments_read: tallied(`${ROWS_WERE} read as data, though {it starts|they start} with # or %`),
    rows_above_table: tallied(`${ROWS} above the table {was|were} skipped`),
    header_rows: tallied(`more ${ROWS_WERE} read as headings`),
    columns_not_data: tallied('{column|columns} of totals or notes {was|were} skipped'),
    rows_mended: tallied(`${ROWS_WERE} split at another mark than the rest`),
    rows_without_id: tallied(`${ROWS_WERE} dropped for having no id`),
    rows_without_tie: tallied('{row names|rows name} one person, who was kept, and no tie'),
    repeated_ids: tallied(`${ROWS_WERE} merged into an earlier one with the same id`),
    lists_split: tallied('{row names|rows name} several people in one cell'),
    labels_matched: tallied('{column was|columns were} matched to a row that is spelt differently'),
    pairs_without_tie: tallied(
      '{pair has|pairs have} a weight of 0, or {is|are} marked as not tied',
    ),
    answers_as_ties: tallied('{answer|answers} about a person {was|were} read as a tie'),
    strengths_without_tie: tallied('{row has|rows have} a strength with nobody named beside it'),
    nobody_assumed: tallied('{answer was|answers were} read as naming nobody'),
    similar_ids: tallied(
      '{pair|pairs} of ids may {|each }be one person, and {was|were} kept apart',
    ),
    possible_list: tallied('{id looks|ids look} like a list of people'),
    possible_heading: tallied('{id looks|ids look} like a heading'),
    rewritten_ids: tallied(
      '{id seems|ids seem} to have been rewritten by a spreadsheet',
      'That can merge or split people.',
    ),
    outsider_ties: tallied(`${TIES_WERE} dropped along with {an outsider|outsiders}`),
    similar_labels: tallied(
      '{label is|labels are} spelt almost like another',
      'Each spelling is a group of its own.',
    ),
    labels_merged: tallied('{label was|labels were} joined to one that is spelt almost alike'),
    light_ties: tallied(`${TIES_WERE} dropped for being under the least weight`),
    weightless_ties: tallied('{tie has|ties have} a negative weight, and {was|were} kept'),
    two_way_ties: tallied('undirected {tie|ties} became an arc each way'),
    containers_skipped: tallied('{node holds|nodes hold} others, and {is no person|are no people}'),
    containers_kept: tallied('{node holds|nodes hold} others, but {was|were} kept for having ties'),
    possible_code: ({ codes }: { codes: string[] }) =>
      `${quoted(codes)} ${codes.length > 1 ? 'were read as people' : 'was read as a person'}, but may mean nobody.`,
    possible_scope: ({ heading }: { heading: string }) =>
      `The ids may start afresh for each ${quote(heading)}, so that one id is several people.`,
    possible_strengths: ({ heading }: { heading: string }) =>
      `The numbers in ${quote(heading)} were dropped, but may be strengths.`,
    possible_tie_column: ({ heading }: { heading: string }) =>
      `Every row was read as a tie, but ${quote(heading)} may say which pairs are tied.`,
    unused_ids: ({ heading }: { heading: string }) =>
      `${quote(heading)} seems to name people, and was not read.`,
    every_pair: () =>
      'Nearly everyone is tied to everyone. Check whether one of the answers means no tie.',
    no_ties: () => 'The network has no ties. Check the columns read.',
    no_roster: () =>
      'There is no list of people, so everyone who is named in a tie can be invited.',
    too_large_to_plan: (v: { count: number; what: string; limit: number }) =>
      `The network has ${v.count} ${v.what}, and a plan takes ${v.limit}.`,
    person_weight_dropped: () =>
      "People's weights were dropped, as they may be kilograms or survey weights.",
    generated_ids: (_: undefined, reader: Reader) =>
      `The ids are n0, n1, …, as an exporter numbers them. To use your own, set ${reader.option('idColumn')}.`,
    links_by_position: () => 'The links match no ids, and were read as places in "nodes".',
    times_ignored: () => 'The graph changes over time. Every tie that it ever has was read.',
    direction_assumed: () => 'The file has no defaultedgetype, which in GEXF means undirected.',
    direction_overridden: () => 'The file has one-way ties, which were made two-way as asked.',
    check_direction: () =>
      'Influence was read as running from the respondent to the person named. It usually runs the other way.',
  }),
  ...under('outsiders', {
    outsiders_keep: tallied(OUTSIDERS, 'They can be invited.'),
    outsiders_ineligible: tallied(OUTSIDERS, 'They will not be invited.'),
    outsiders_drop: tallied(OUTSIDERS, 'They were left out.'),
  }),
  ...under('sheets_skipped', {
    sheets_skipped: tallied('other {sheet was|sheets were} not read'),
    hidden_sheets: tallied('hidden {sheet was|sheets were} not read'),
  }),
  ...under('rows_not_data', {
    rows_not_data: tallied(`${ROWS} of totals or headings {was|were} skipped`),
    notes_skipped: tallied(`${ROWS_WERE} skipped as {a title or a note|titles or notes}`),
  }),
  ...under('ids_merged', {
    ids_merged: tallied('{id was|ids were} joined to another'),
    rows_joined: tallied(
      `${ROWS_WERE} joined to another with a like id`,
      'Check that they are not two people.',
    ),
  }),
  ...under('repeated_ids', {
    namesakes_numbered: tallied(
      'people share a name, and were numbered in the order of their rows',
    ),
  }),
  ...under('self_ties', {
    self_ties_read: tallied('{tie|ties} from a person to themselves {was|were} dropped'),
  }),
  ...under('repeated_edges', {
    repeated_ties_read: tallied('{tie is|ties are} listed more than once, and {counts|count} once'),
  }),
  ...under('repeats_disagree', {
    strong_and_weak: tallied(`${TIES_WERE} given as both strong and weak, and taken as strong`),
    several_questions: tallied(
      '{tie answers|ties answer} several questions, and took the type of the first',
    ),
  }),
  ...under('missing_strengths', {
    taken_as_weak: tallied('{tie has|ties have} no strength, and {was|were} taken as weak'),
    taken_as_plain: tallied('{tie has|ties have} no type, and {was|were} given the usual one'),
  }),
};
