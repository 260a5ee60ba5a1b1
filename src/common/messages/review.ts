// What a review refuses and warns of. None of these may hold anyone's answer to the survey.
import { chance, counted, DEFAULT_TYPE, headcount, quote } from '../words.js';
import { ownCodes, under, type Nothing, type Reader } from './reader.js';

export const REVIEW_REFUSALS = {
  ...under('invalid_history', {
    nothing_to_review: (_: Nothing, { isStaff }: Reader) =>
      isStaff
        ? 'No round is recorded yet, so there is nothing to review. Record who came first.'
        : 'A review needs a history of at least one round.',
  }),
  ...under('invalid_survey', {
    answered_twice: ({ id }: { id: string }) => `${quote(id)} is in the survey twice.`,
    survey_without_pace: (_: Nothing, { isStaff }: Reader) =>
      isStaff
        ? 'In this model the message goes as far as it can in each round, so the time of the survey cannot be set.'
        : 'This cascade runs until nothing changes in each round, so afterSteps has no steps to count. Give model.stepsPerRound, or leave afterSteps out.',
  }),
  ...under('invalid_review', {
    review_of_another: () =>
      'This review was not made for this problem and history. Send the request that made it, with the answer added as review.',
  }),
  ...under('invalid_request', {
    not_for_review: ({ field }: { field: string }) => `A review's page takes no ${field}.`,
  }),
  ...under('limit_exceeded', {
    too_many_unknowns: ({ open, most }: { open: number; most: number }) =>
      `A survey can narrow at most ${most} ranges at once, and the kinds of tie and reinforcement have ${open}. Merge some kinds, or give some a single value. A review without the survey has no such limit.`,
  }),
  ...under('invalid_file', {
    not_work: ({ path }: { path: string }) =>
      `${path} is not saved work. Give the file that dosim plan --save or the page wrote, or a problem with its history.`,
    heard_headings: ({ path }: { path: string }) =>
      `${path} needs a column headed id, and one headed heard.`,
    heard_empty: ({ path }: { path: string }) =>
      `Nothing is filled in under heard in ${path}. Write yes or no for each person who answered.`,
    heard_word: ({ path, row }: { path: string; row: number }) =>
      `Row ${row} of ${path} has something under heard that is neither yes nor no. Write one of those, or leave it empty.`,
  }),
};

/** An unknown that was pushed against an old end: a kind of tie, or else a field of the model. */
export interface Pushed {
  type?: string;
  field?: string;
  end: 'min' | 'max';
  value: number;
}

function subjectOf({ type, field }: Pushed, { isStaff }: Reader): string {
  if (type === undefined) return `${field}`;
  if (!isStaff) return `the edge type ${quote(type)}`;
  return type === DEFAULT_TYPE ? 'the ties' : `“${type}” ties`;
}

export const REVIEW_WARNINGS = {
  ...ownCodes({
    poor_fit: () =>
      'The model does not describe what happened: no chances within its ranges would give answers like these. So only the range for attendance has changed. The ranges may be wrong, ties may be missing or run the other way, or many may have heard by other routes.',
    too_few_answers: ({ asked, fewest }: { asked: number; fewest: number }) =>
      `The answers are too few to narrow anything: ${headcount(asked)} answered, not counting those who came, and it takes at least ${fewest}.`,
    pushed_to_end: (v: Pushed, reader: Reader) =>
      `The answers push the range for ${subjectOf(v, reader)} against its old ${v.end === 'min' ? 'lower' : 'upper'} end of ${chance(v.value)}, so the truth may lie ${v.end === 'min' ? 'below' : 'above'} it. Widen the old range there, and review again.`,
    rounds_after_survey: ({ late }: { late: number }) =>
      `${counted(late, 'round was', 'rounds were')} held after the survey. Those who came then count in the turnout, but not in what was simulated.`,
    counts_withheld: ({ count }: { count: number }) =>
      `How many heard is left out for ${counted(count, 'group')}, where it could show what someone answered.`,
  }),
  ...under('too_few_answers', {
    nothing_narrowed: ({ asked }: { asked: number }) =>
      `The ${counted(asked, 'answer')} are too few, or say too little, to narrow any range but that for attendance.`,
  }),
  ...under('pushed_to_end', {
    much_elsewhere: ({ most }: { most: number }) =>
      `The answers push the share who heard by other routes against its upper end of ${chance(most)}. The truth may lie above it, and the ties would then be weaker than their new ranges say.`,
  }),
  ...under('time_limit', {
    review_out_of_time: () =>
      'The time limit was reached before the answers had been studied, so only the range for attendance has changed. Allow more time, as a job does.',
  }),
  ...under('cancelled', {
    review_cancelled: () =>
      'The review was stopped before the answers had been studied, so only the range for attendance has changed.',
  }),
};
