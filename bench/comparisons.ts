// A comparison of 3, 4, 5 and 6 seats, in turns with the four plans that it stands for.
import type { Comparison } from '../schemas/comparison.js';
import { SEEDS, timePlan, type Named } from './plans.js';
import type { Row } from './row.js';
import { timed, withWarmService, type Service } from './service.js';

const SEATS = [3, 4, 5, 6];

async function against(service: Service, [name, problem]: Named): Promise<Row> {
  const totals = { apart: 0, together: 0, ratio: 0, error: 0, errorApart: 0 };
  for (const seed of SEEDS) {
    const scenarios = SEATS.map((invitesPerRound) => ({
      name: `${invitesPerRound}`,
      invitesPerRound,
    }));
    const request = { ...problem, scenarios, options: { seed, timeLimitSeconds: 280 } };
    const { seconds, value } = await timed(() =>
      service.call<Comparison>('/v1/comparisons', request),
    );
    totals.together += seconds;
    for (const { invitesPerRound, worstCase, outlook, difference } of value.scenarios) {
      const plan = await timePlan(service, { ...problem, invitesPerRound }, seed);
      totals.apart += plan.seconds;
      totals.ratio +=
        (worstCase.ratio - plan.value.bestPure.worstCase.ratio) / SEATS.length / SEEDS.length;
      if (invitesPerRound === SEATS[0]) continue;
      totals.error += difference.low.standardError;
      totals.errorApart += Math.hypot(
        outlook.low.standardError,
        value.scenarios[0].outlook.low.standardError,
      );
    }
  }
  const figures = [
    `${(totals.together / SEEDS.length).toFixed(1)} s, ${(totals.together / totals.apart).toFixed(2)} of four plans`,
    `worst case ${totals.ratio.toFixed(4)} beside their best single policies`,
    `a low difference has ${(totals.error / totals.errorApart).toFixed(2)} of the error of separate runs`,
  ];
  return { work: `3 to 6 seats compared: ${name}`, result: figures.join('; ') };
}

export async function* run(problems: Named[]): AsyncGenerator<Row> {
  for (const problem of problems) yield withWarmService(2, (service) => against(service, problem));
}
