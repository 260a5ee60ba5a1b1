// Checks a review's request, counts what can be counted, and turns the rest into numbers.
import type { Review, ReviewRequest } from '../../../schemas/review.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { Simulator } from '../cascade/simulator.js';
import { cellsOf, countCascades, MOST_OPEN_AXES, openAxes } from '../model/cells.js';
import { NONE } from '../model/codes.js';
import { compile, type Compiled, type CompiledWithNumbering } from '../model/compile.js';
import { checkLimit } from '../model/limits.js';
import { findArc, sharedInts, stepsInAll, UNLIMITED, type FlatModel } from '../model/model.js';
import { countTurnout, leftOutInTheEnd } from './counts.js';
import { disclose } from './disclosure.js';
import type { Study } from './surveys.js';

/** Fewer answers than this are not studied. They could narrow next to nothing, and the result would show what they were. */
const FEWEST_ANSWERS = 10;

export interface PreparedReview extends Compiled {
  counts: Pick<Review, 'turnout' | 'survey' | 'groups' | 'afterSteps' | 'leftOut'>;
  /** The survey, if there is one with enough answers. */
  survey?: Pick<Study, 'cells' | 'respondents' | 'answers' | 'pairs'>;
}

/** The campaign as one that ended at the survey, with all its rounds held. */
function endedAfter(afterSteps: number | undefined, given: FlatModel): FlatModel {
  const model = { ...given, fairness: undefined, quotas: undefined, rounds: given.pastRounds };
  const { pastRounds, pastStart, stepsPerRound } = given;
  if (afterSteps === undefined)
    return pastRounds < given.rounds ? { ...model, totalSteps: undefined } : model;
  checkLimit('totalSteps', afterSteps, '/afterSteps');
  if (stepsPerRound === UNLIMITED) {
    if (pastRounds > 1) throw refusal('survey_without_pace', '/afterSteps');
    return { ...model, stepsPerRound: 0, totalSteps: afterSteps };
  }
  const begun = stepsPerRound > 0 ? Math.floor(afterSteps / stepsPerRound) + 1 : pastRounds;
  const rounds = Math.min(pastRounds, begun);
  return {
    ...model,
    rounds,
    pastRounds: rounds,
    pastStart: pastStart.subarray(0, rounds + 1),
    pastAttendees: given.pastAttendees.subarray(0, pastStart[rounds]),
    totalSteps: afterSteps,
  };
}

/** The answers of all but attendees, in the order of their ids. */
function readAnswers(
  heard: NonNullable<ReviewRequest['heard']>,
  { model, numbering }: CompiledWithNumbering,
): Pick<Study, 'respondents' | 'answers'> {
  const said = new Map<number, boolean>();
  heard.forEach(({ id, heard: answer }, at) => {
    const pointer = `/heard/${at}/id`;
    const person = numbering.find(id, 'invalid_survey', pointer);
    if (said.has(person)) throw refusal('answered_twice', pointer, { id });
    said.set(person, answer);
  });
  for (const person of model.pastAttendees) said.delete(person);
  const respondents = sharedInts(said.size);
  respondents.set([...said.keys()]);
  respondents.sort();
  const answers = new Uint8Array(new SharedArrayBuffer(said.size));
  respondents.forEach((person, at) => (answers[at] = Number(said.get(person))));
  return { respondents, answers };
}

function pairsAmong(respondents: Int32Array, model: FlatModel): Int32Array {
  const { outStart, arcTarget } = model;
  const places = new Map(Array.from(respondents, (person, at) => [person, at]));
  const ends: number[] = [];
  for (const [person, at] of places) {
    for (const target of arcTarget.subarray(outStart[person], outStart[person + 1])) {
      const other = places.get(target);
      const isListed = target < person && findArc(model, target, person) !== NONE;
      if (other !== undefined && !isListed) ends.push(at, other);
    }
  }
  const pairs = sharedInts(ends.length);
  pairs.set(ends);
  return pairs;
}

function checkMemory(model: FlatModel, counts = 0): void {
  const bytes = Simulator.bytesFor(model) + counts * Uint16Array.BYTES_PER_ELEMENT;
  checkLimit('estimatedMegabytes', bytes / 2 ** 20, '/network');
}

export function prepareReview({ heard, afterSteps, ...problem }: ReviewRequest): PreparedReview {
  const { history, rounds } = problem;
  if (history.length === 0) throw refusal('nothing_to_review', '/history');
  if (history.length > rounds)
    throw refusal('too_few_rounds', '/history', { held: history.length, rounds });
  const compiled = compile(problem);
  const model = endedAfter(afterSteps, compiled.model);
  checkMemory(model);
  const late = history.length - model.rounds;
  const prepared: PreparedReview = {
    model,
    names: compiled.names,
    warnings: [
      ...compiled.warnings,
      ...(late > 0 ? [warning('rounds_after_survey', { late })] : []),
    ],
    counts: {
      ...countTurnout(history, compiled),
      ...(stepsInAll(model) < Infinity && { afterSteps: stepsInAll(model) }),
      leftOut: leftOutInTheEnd(model),
    },
  };
  if (!heard) return prepared;

  const { respondents, answers } = readAnswers(heard, compiled);
  const open = openAxes(model).length;
  if (respondents.length < FEWEST_ANSWERS) {
    const values = { asked: respondents.length, fewest: FEWEST_ANSWERS };
    prepared.warnings.push(warning('too_few_answers', values));
  } else if (open > MOST_OPEN_AXES) {
    throw refusal('too_many_unknowns', '/model/edgeTypes', { open, most: MOST_OPEN_AXES });
  } else {
    const pairs = pairsAmong(respondents, model);
    prepared.survey = { cells: cellsOf(model), respondents, answers, pairs };
    checkMemory(model, countCascades(prepared.survey.cells) * respondents.length);
  }
  const { whole, groups } = disclose(model, respondents, answers);
  prepared.counts.survey = whole;
  prepared.counts.groups.forEach((group, at) => Object.assign(group, groups[at]));
  const count = groups.filter(({ asked, heard }) => asked > 0 && heard === undefined).length;
  if (count > 0) prepared.warnings.push(warning('counts_withheld', { count }));
  return prepared;
}
