import { randomInt } from 'node:crypto';
import type { InterviewRequest, Interviews } from '../../../schemas/interview.js';
import { checkSizes } from '../model/limits.js';
import type { Context } from './computation/context.js';

/** Whom to interview next. */
export async function interview(
  request: InterviewRequest,
  context: Pick<Context, 'runner'>,
): Promise<Interviews> {
  const { network, model = {}, options } = request;
  checkSizes({ network, model, rounds: 1, invitesPerRound: 1 });
  const seed = options?.seed ?? randomInt(2 ** 31);
  return context.runner.run('chooseInterviews', { ...request, seed });
}
