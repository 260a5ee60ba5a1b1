// One programme and its follow-up survey, made by the slow simulator from a truth that lies on no grid.
import type { Parameters } from '../../../schemas/outcome.js';
import type { Interval, Model, Problem, Round } from '../../../schemas/problem.js';
import type { Review, ReviewRequest } from '../../../schemas/review.js';
import { generator } from '../../../src/common/random.js';
import { ELSEWHERE } from '../../../src/engine/model/cells.js';
import { SlowSimulator } from '../../slow-simulator.js';

/** The share of people who answer the survey. */
const ANSWERING = 0.7;

export interface Trial {
  truth: Parameters;
  elsewhere: number;
  request: Required<Pick<ReviewRequest, 'heard'>> & ReviewRequest;
}

/** Draws every unknown uniformly from its interval, and invites each of `lists` in turn. */
export function runProgramme(problem: Problem, lists: string[][], seed: number): Trial {
  const random = generator(seed);
  const draw = ({ min, max }: Interval): number => min + random() * (max - min);
  const { edgeTypes = {}, attendance = { min: 1, max: 1 }, reinforcement } = problem.model;
  const truth = {
    edgeTypes: Object.fromEntries(
      Object.entries(edgeTypes).map(([type, { probability }]) => [type, draw(probability)]),
    ),
    attendance: draw(attendance),
    ...(reinforcement && { reinforcement: draw(reinforcement) }),
  };
  const elsewhere = draw(ELSEWHERE);
  const simulator = new SlowSimulator(problem, truth);
  const { attempt, isSlow, hold } = simulator.world(random);
  const history: Round[] = lists.map(hold);
  const attendees = history.map(({ attended }) => attended);
  const influenced = simulator.influenced(attendees, attempt, isSlow);
  const heard = problem.network.nodes
    .filter(() => random() < ANSWERING)
    .map(({ id }) => ({ id, heard: influenced.has(id) || random() < elsewhere }));
  return { truth, elsewhere, request: { ...problem, history, heard, options: { seed } } };
}

/** The same request, with every answer decided by a coin. */
export function withCoins({ request }: Trial, seed: number): ReviewRequest {
  const random = generator(~seed);
  return { ...request, heard: request.heard.map(({ id }) => ({ id, heard: random() < 0.5 })) };
}

export function holds({ min, max }: Interval, value: number): boolean {
  return min <= value && value <= max;
}

/** The ranges of the cascade in a model, by name. */
export function rangesIn({ edgeTypes = {}, reinforcement }: Model): Record<string, Interval> {
  const ties = Object.entries(edgeTypes).map(([type, { probability }]) => [type, probability]);
  return { ...Object.fromEntries(ties), ...(reinforcement && { reinforcement }) };
}

/** Whether the truth is inside every range that the survey gave, that of hearing elsewhere included. */
export function holdsTruth({ model, elsewhere = ELSEWHERE }: Review, trial: Trial): boolean {
  const values: Record<string, number | undefined> = {
    ...trial.truth.edgeTypes,
    reinforcement: trial.truth.reinforcement,
  };
  return (
    holds(elsewhere, trial.elsewhere) &&
    Object.entries(rangesIn(model)).every(([name, range]) => holds(range, values[name] ?? NaN))
  );
}
