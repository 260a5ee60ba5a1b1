// What quotas and fairness add to a plan's time. People are given labels at random.
import type { Problem, Quota } from '../schemas/problem.js';
import { generator } from '../src/common/random.js';
import { timePlan, type Named } from './plans.js';
import type { Row } from './row.js';
import { withWarmService, type Service } from './service.js';

/** The number of steps in a search varies much from seed to seed. */
const SEEDS = [1, 2, 3, 4, 5];
const GRADES = ['9', '10', '11', '12'];
const BALANCE: Quota[] = ['f', 'm'].map((value) => ({ label: 'gender', value, min: 2 }));

const RULES: Record<string, Partial<Problem>> = {
  'six quotas by round': {
    quotas: [...BALANCE, ...GRADES.map((value) => ({ label: 'grade', value, min: 1 }))],
  },
  'two by round and four by campaign': {
    quotas: [
      ...BALANCE,
      ...GRADES.map((value): Quota => ({ label: 'grade', value, min: 2, per: 'campaign' })),
    ],
  },
  'fairness over six groups, aversion 3': { fairness: { label: 'house', aversion: 3 } },
  'aversion 8': { fairness: { label: 'house', aversion: 8 } },
};

function withLabels(problem: Problem): Problem {
  const random = generator(1);
  const any = (values: string[]): string => values[Math.floor(random() * values.length)];
  const nodes = problem.network.nodes.map((node) => ({
    ...node,
    labels: { gender: any(['f', 'm']), grade: any(GRADES), house: any([...'abcdef']) },
  }));
  return { ...problem, network: { ...problem.network, nodes } };
}

async function inTurns(service: Service, [name, plain]: Named): Promise<Row> {
  const variants = [
    plain,
    ...Object.values(RULES).map((rules) => ({ ...withLabels(plain), ...rules })),
  ];
  const seconds = variants.map(() => 0);
  for (const seed of SEEDS) {
    for (const [i, problem] of variants.entries())
      seconds[i] += (await timePlan(service, problem, seed)).seconds;
  }
  const figures = Object.keys(RULES).map(
    (rules, i) => `${rules} ${(seconds[i + 1] / seconds[0]).toFixed(2)}`,
  );
  return { work: `A plan with rules, as times one without: ${name}`, result: figures.join('; ') };
}

export async function* run(problems: Named[]): AsyncGenerator<Row> {
  for (const problem of problems) yield withWarmService(2, (service) => inTurns(service, problem));
}
