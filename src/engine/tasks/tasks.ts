// Everything that the engine asks of a worker.
import { chooseInterviews } from '../interviews/choose.js';
import { prepareReview } from '../review/prepare.js';
import { checkFinished } from './check-finished.js';
import { chooseInvitation } from './choose.js';
import { prepareEvaluation, preparePlan } from './prepare.js';
import { shareReached } from './reach.js';
import { simulate } from './simulate.js';

export const ENGINE_TASKS = {
  preparePlan,
  prepareEvaluation,
  prepareReview,
  shareReached,
  chooseInvitation,
  chooseInterviews,
  checkFinished,
  simulate,
};
