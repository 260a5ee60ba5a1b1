// Everything that a worker can be asked to do.
import { chooseInterviews } from '../interviews/choose.js';
import { checkFinished } from './check-finished.js';
import { chooseInvitation } from './choose.js';
import { prepareEvaluation, preparePlan } from './prepare.js';
import { shareReached } from './reach.js';
import { simulate } from './simulate.js';

const tasks = {
  preparePlan,
  prepareEvaluation,
  shareReached,
  chooseInvitation,
  chooseInterviews,
  checkFinished,
  simulate,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): TaskOutput<Name> {
  return (tasks[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}
