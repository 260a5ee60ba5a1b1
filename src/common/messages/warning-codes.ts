// Every warning code, with what it means and what to do about it. A code is part of the API: add to
// these, never rename. docs/reference/warnings.md is made from this.

const PROBLEM = {
  repeated_edges:
    'Some ties are listed more than once, and each was counted once. Nothing needs doing.',
  self_ties:
    'Ties from a person to themselves were dropped. If there are many, check which columns were read.',
  many_unreachable:
    'A fifth or more of the people have no tie leading to them, so only an invitation can reach them. Check which way the ties run, and whether some people did not answer.',
  many_isolated:
    'A fifth or more of the people have no ties at all. Check whether ties are missing.',
  unused_edge_type:
    'The model has a type of tie from which no tie takes its chance, so it has no effect. Check its spelling, or remove it.',
  attendance_assumed:
    'No attendance was given, so invitees are taken to come for certain. Give a range if some may not.',
  narrow_intervals:
    'No range is wider than 0.05, so planning for the middle would do as well. Widen any value that is a guess.',
  observation_reversed:
    'An attendee denied a tie that the network has only the other way round, so nothing changed. Swap `source` and `target` if that tie was meant.',
  partial_network:
    'Some people have not been interviewed, and the figures count only the ties known so far. The message will probably travel further, and more interviews may find better leaders.',
  unmarked_ties:
    'In choosing whom to interview, ties that no interviewed person named were left out. Mark everyone who answered as `interviewed`, and check which way the ties run.',
};

const RULES = {
  few_candidates:
    'Fewer people can be invited, or interviewed, than were asked for, so all of them are listed. Ask for fewer, or let more people be chosen.',
  quota_on_nobody:
    'A quota is on a group that nobody is in. Check the spelling and capitals of its label and value.',
  quota_unmet:
    'A list or a past round falls outside a quota, or is set to. Loosen the quota, add seats, or make more of that group available.',
  quota_at_risk:
    'A quota may well be missed: at the lowest attendance its chance is under 80%, or too few of its group are left for later rounds. Add seats or rounds, or loosen it.',
  seat_kept_empty:
    'A seat stays empty, since anyone else would break a quota now or later. Loosen a quota to fill it.',
  fairness_on_nobody:
    'Nobody has the label that fairness names, so fairness has no effect. Check its spelling.',
  tiny_groups:
    'Some groups that are to be reached alike have only one or two people, and may each take a seat. Consider merging them with others.',
  unreachable_group:
    'Nobody in one of the groups that are to be reached alike can be invited or has a tie leading to them, which flatters the worst case. Leave them out, or let one be invited.',
  group_left_behind:
    'In the worst case, the share of one group that hears is under half that of the other groups. Ask for fairness on that label to give it priority.',
  sites_on_nobody:
    'Nobody has the label that names the sites, so everyone is taken to be at one site. Check its spelling.',
};

const RESULT = {
  time_limit:
    'Time ran out, so the answer is the best so far, and its true worst case may be lower. A second such warning means that even the list was made in haste, and may be poor. A review has then changed only the range for attendance. Allow more time, as a job does.',
  cancelled:
    'The work was stopped, so the answer is the best so far. Run it again to the end before you rely on its figures.',
  iteration_limit:
    "A scenario's search reached its limit of steps before it settled, so its true worst case may be lower. Do not rely on a small difference from it.",
  precision_not_reached:
    'A worst case rests on events so rare that the most samples allowed were too few. Read the figure with its standard error, or raise the effort.',
  saturated:
    "People drawn by lot would reach at least 90% as many as the plan, so almost any list will do. Check that the ties' chances are not too high, and that enough people can be invited.",
  sampled_below_baseline:
    'The policy that was drawn by lot has, on its own, a lower worst case than a simple rule. For a campaign that runs once, follow `bestPure`.',
  models_differ:
    'The scenarios rest on different assumptions, so part of a difference comes from those and not from who is invited. Give them one model to compare only the choices.',
  different_ends:
    'The scenarios give the message different times to spread, which favours the longer ones. Give them the same end date.',
};

const LIST = {
  friendless_leaders:
    'Some seats go to people with no known friend to tell, which is right if the aim is that all hear. If a leader must have friends to talk to, invite only those whom enough people named.',
  simpler_is_better:
    'A simpler way of choosing has a better worst case than this list. Plan again with more effort or time, or follow that way.',
  drawn_by_lot:
    'This list was drawn by lot from a mixture of good ones. If the programme runs only once, ask for the best single list.',
  plan_cut_short:
    'The plan was stopped before its search had ended. Planning again may give a better list.',
  search_cut_short:
    'The search for the worst case was cut short, so the true one may be lower. Plan again with more time.',
  figures_stale:
    'The campaign has moved on since the plan was made, and the figures date from then. Plan again for current ones.',
  campaign_over:
    'The campaign is over, and these figures say nothing of how it really went. Make a review for that.',
};

const CAMPAIGN = {
  policy_outdated:
    "The campaign's ranges, rounds, seats or fairness have changed since it was planned. Plan again, and update a stored campaign with the new policy. To keep the old policy and clear the warning, send it in an update by itself.",
  seat_lost:
    'Someone who had been invited has since been removed, made ineligible or unavailable, or found to have attended. Let them know that they no longer have a seat.',
  over_capacity:
    'More people are waiting or have accepted than there are seats. They all keep their place and nobody new is invited, so find room or record who has declined.',
  unknown_reply:
    'Someone who declined is not in the network. Check the id, as a person whose id is misspelt may still be invited.',
  attended_twice:
    'Someone is recorded as attending two rounds. If that is a mistake, correct or withdraw the report.',
  repeated_report:
    'Two rounds have the same report, as when one sheet is sent twice. If that is a mistake, correct or withdraw the later one.',
  people_missing:
    'People from your rounds or rules are not in the newer survey, and are taken to have left. If one is there under another spelling, mend the sheet and give it again.',
  id_in_name:
    'An erased id also stands in the title or `externalId` of a campaign or job, which an erasure does not change. If it means that person, update the campaign or delete the job.',
};

const REVIEW = {
  poor_fit:
    'No chances within the ranges would give answers like these, so only the range for attendance has changed. Check the ranges, whether ties are missing or run the other way, and whether many heard by other routes.',
  too_few_answers:
    "There are fewer than ten answers from people who did not attend, or the answers say too little to narrow a tie's range. Ask more people.",
  pushed_to_end:
    'The answers push a range against one of its old ends, so the truth may lie outside it. Widen it there and review again. If it is the share who heard by other routes, the ties may be weaker than their new ranges say.',
  rounds_after_survey:
    'Some rounds were held after the survey, so they count in the turnout but not in what was simulated. Check the time given for the survey.',
  counts_withheld:
    'How many heard is left out for some groups, where it could show what one person answered. Use larger groups to see more.',
};

const MISREADING = {
  check_direction:
    'Influence was read as running from the respondent to the person named, though it usually runs the other way. Set `reverse` to say which is meant.',
  no_ties: 'The network has no ties. Check which columns were read.',
  every_pair:
    'Nearly everyone is tied to everyone, so an answer that means no tie may have been read as one. List the real ones in `tieValues`.',
  possible_tie_column:
    'Every row was read as a tie, but a column may say which pairs are tied. If so, name it as `tieColumn`.',
  possible_strengths:
    'A column of numbers was dropped, but may hold the strengths of ties. If so, name it as `weightColumn`.',
  unused_ids:
    'A column is full of known ids, and was not read. If it names friends, add it to `nominations`.',
  possible_code:
    'Something that was read as a person looks like a code for nobody. If it is, list it in `nobody`.',
  possible_heading:
    'Something that was read as a person looks like a heading. If it is, set `header` or `skipRows`.',
  possible_list:
    'Something that was read as one person looks like several. If it is, set `listSeparator`.',
  possible_scope:
    'Ids may start afresh in each class or interview, so that one id stands for several people. If so, name that column as `idsWithin`.',
  rewritten_ids:
    'A spreadsheet seems to have turned ids into dates or numbers such as `4.2E+11`, which can merge or split people. Export again with the ids as text.',
  encoding_assumed:
    'The text is not UTF-8, and was read as Windows-1252, from which other Latin code pages cannot be told. If names look wrong, set `encoding`.',
  option_unused:
    'An option does not apply to the file as it was read, and did nothing. Check how the file was read, or leave the option out.',
  too_large_to_plan:
    'The network was read, but has more people or ties than a plan takes. Split it by site or community.',
};

const PEOPLE = {
  outsiders:
    'Some people were named but have no row of their own. The message says whether they can be invited, and the option `outsiders` changes that.',
  outsider_ties:
    'Ties were dropped along with people who have no row. Use `outsiders=ineligible` to keep them without inviting them.',
  no_roster:
    'The file has no list of people, so everyone who is named can be invited, even with `outsiders=ineligible`. Add a table of people to limit that.',
  near_matches:
    'Some names have no row, and may be slips for someone who has. Nothing is joined on a guess, so say who was meant in a table of aliases.',
  namesake_named:
    'A name fits several people, so the tie to it was left out. Say who was meant in a table of aliases.',
  named_elsewhere:
    "A name fits nobody in the respondent's own group, and was taken for the one person of that name in another. Check that they were meant.",
  aliases_unused:
    'Some aliases match nothing in the file. Check their spelling, and that what was typed is in the first column.',
  similar_ids:
    'Some ids differ only in case, spacing, punctuation, accents or zeros, and were kept apart. If they are one person, set `mergeSimilarIds`.',
  ids_merged:
    'Ids or rows that are spelt almost alike were joined as one person. Check that they are not two people.',
  repeated_ids:
    'Several rows have one id, and were merged or numbered as different people, as the message says. `mergeRepeatedIds` and `splitRepeatedIds` choose which.',
  labels_matched:
    'A column of a matrix was matched to a row whose name is spelt differently. Check that they are the same person.',
  similar_labels:
    'Some values of a label differ only in case, spacing or a last full stop, and each is a group of its own. Set `mergeSimilarLabels` to join them.',
  labels_merged:
    'Values of a label that are spelt almost alike were given the commonest spelling. If they are different groups, turn `mergeSimilarLabels` off.',
  near_labels:
    'Some values of a label may mean the same, as F and female do, and each is a group of its own. Join them in a table of aliases.',
  person_weight_dropped:
    "People's weights were not read, as they may be kilograms or survey weights. If they say how much reaching each person counts, set `personWeightColumn`.",
};

const TIES = {
  lists_split:
    'Some cells were read as naming several people. If each is one person, set `listSeparator=none`.',
  nobody_assumed:
    'Answers such as "none" were read as naming nobody. If one is a real person, give them a row of their own.',
  rejections_skipped:
    'Questions that ask whom someone dislikes or avoids were not read. If one does ask for friends, list it in `nominations`.',
  answers_as_ties:
    'Answers about a person were each read as a tie. If some mean no tie, list the others in `tieValues`.',
  pairs_without_tie:
    'Pairs with a weight of 0, or marked as not tied, gave no tie. If one of those marks does mean a tie, list it in `tieValues`.',
  strengths_without_tie:
    'Some rows have a strength with nobody named beside it. Check them for a missing name.',
  missing_strengths:
    'Ties with no strength were taken as weak, and ties with no type were given the usual one. Fill them in if that is wrong.',
  repeats_disagree:
    'A tie is given more than once in different ways. Strong wins over weak, and the first question over later ones. Remove the repeat if that is wrong.',
  light_ties: 'Ties under `minWeight` were dropped, as asked. Lower it to keep more.',
  weightless_ties:
    'Ties with a negative weight were kept. If they mean dislike or no answer, drop them with `minWeight`.',
  two_way_ties:
    'In a one-way network, ties that the file calls undirected became a tie each way. Check that they do run both ways.',
  direction_overridden:
    'The file has one-way ties, which were made two-way as asked. Leave `directed` out to keep their direction.',
};

const ROWS = {
  sheets_skipped:
    'Other sheets, or hidden ones, were not read. Name any that you want in `sheet` or `nodesSheet`.',
  hidden_rows:
    'Rows that the workbook hides were read like the rest. Set `skipHidden` to leave them out.',
  hidden_rows_skipped:
    'Rows that the workbook hides were left out. Turn `skipHidden` off to read them.',
  rows_above_table:
    'Rows above the table, such as a title, were skipped. If they hold data, set `skipRows`.',
  header_rows:
    'More than one row was read as headings. If the others hold data, set `headerRows=1`.',
  rows_not_data:
    'Rows of totals, notes or repeated headings were skipped. Check that none is a person.',
  columns_not_data: 'Columns of totals or notes were skipped. Check that none is a person.',
  rows_not_chosen:
    'Rows whose answer in `tieColumn` does not count, such as those of another wave, were left out. Change `tieValues` to read others.',
  comments_skipped: 'Some lines were skipped as comments. If they hold data, set `comments=false`.',
  comments_read:
    'Rows that start with # or % were read as data. If they are comments, set `comments=true`.',
  rows_mended:
    'Some rows use another separator than the rest, and were split at their own. Check those rows.',
  rows_without_id:
    'Rows with no id were dropped. Fill the ids in, or set `fillDown` if they belong to the person above.',
  rows_without_tie:
    'Some rows name one person and no tie, and the person was kept. Check them for a missing name.',
};

const GRAPH_FILES = {
  generated_ids:
    'The ids are n0, n1 and so on, as an exporter numbers them. To use your own, name their attribute as `idColumn`.',
  links_by_position:
    'The links match no ids, and were read as positions in the list of nodes. Check a tie that you know.',
  direction_assumed:
    'The GEXF file does not say whether ties run one way, so they run both ways. Set `directed` if that is wrong.',
  times_ignored:
    'The graph changes over time, and every tie that it ever has was read. Export one period if you want only that.',
  containers_skipped:
    'Nodes that hold other nodes were taken for groups, and are not people. Check that none is a person.',
  containers_kept:
    'Nodes that hold other nodes were kept as people, as they have ties of their own. Remove any that is only a group.',
};

export const WARNING_GROUPS = {
  'The network and the model': PROBLEM,
  'Seats, quotas and fairness': RULES,
  'Plans, evaluations and comparisons': RESULT,
  'Lists and reports for staff': LIST,
  'A campaign under way': CAMPAIGN,
  Reviews: REVIEW,
  'Import: signs of a misreading': MISREADING,
  'Import: people and labels': PEOPLE,
  'Import: ties': TIES,
  'Import: sheets, rows and columns': ROWS,
  'Import: graph files': GRAPH_FILES,
};

type KeysOfEach<Group> = Group extends unknown ? keyof Group : never;
export type WarningCode = KeysOfEach<(typeof WARNING_GROUPS)[keyof typeof WARNING_GROUPS]>;
