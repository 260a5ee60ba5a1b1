import fc from 'fast-check';
import { anyProblem } from '../support/problems.js';

/** Valid problems whose message goes on spreading after the last round. */
export const anyProblemWithAnEnd = fc
  .tuple(anyProblem, fc.integer({ min: 1, max: 3 }))
  .map(([problem, extra]) => {
    const { stepsPerRound = 1 } = problem.model;
    const totalSteps = problem.rounds * stepsPerRound + extra;
    return { ...problem, model: { ...problem.model, stepsPerRound, totalSteps } };
  });
