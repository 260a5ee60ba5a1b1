// The shapes that school programmes have: one training and ten weeks of talk, and one leader from each class.
import type { Problem, Quota } from '../schemas/problem.js';
import { meanOf, planRow, SEEDS, timePlan, type Named, type Run } from './plans.js';
import type { Row } from './row.js';
import { withWarmService, type Service } from './service.js';

const SEATED = 0.15;
const WEEKLY = {
  strong: { probability: { min: 0.02, max: 0.15 } },
  weak: { probability: { min: 0, max: 0.06 } },
};
const CLASSES = [30, 40];

function inOneRound(problem: Problem): Problem {
  const model = { ...problem.model, edgeTypes: WEEKLY, stepsPerRound: 10 };
  const invitesPerRound = Math.round(SEATED * problem.network.nodes.length);
  return { ...problem, model, rounds: 1, invitesPerRound };
}

/** Puts pupils in classes of one size, by grade, and wants one leader from each over the campaign. */
function oneFromEach(problem: Problem, classes: number): Problem {
  const nodes = problem.network.nodes
    .toSorted((a, b) => Number(a.labels?.grade ?? 0) - Number(b.labels?.grade ?? 0))
    .map((node, i, all) => ({
      ...node,
      labels: { ...node.labels, class: `${Math.floor((i * classes) / all.length)}` },
    }));
  const quotas = Array.from({ length: classes }, (_, i): Quota => ({
    label: 'class',
    value: `${i}`,
    min: 1,
    per: 'campaign',
  }));
  return { ...problem, network: { ...problem.network, nodes }, quotas };
}

async function classesRow(service: Service, [name, problem]: Named): Promise<Row> {
  const plain = { ...problem, rounds: 4, invitesPerRound: 10 };
  const variants = [plain, ...CLASSES.map((classes) => oneFromEach(plain, classes))];
  const runs = variants.map((): Run[] => []);
  for (const seed of SEEDS) {
    for (const [i, variant] of variants.entries())
      runs[i].push(await timePlan(service, variant, seed));
  }
  const [without, ...times] = runs.map((own) => meanOf(own, ({ cpuSeconds }) => cpuSeconds));
  const figures = times.map(
    (time, i) => `${CLASSES[i]} classes ${(time / without).toFixed(2)} times`,
  );
  return {
    work: `Four rounds of ten, with one from each class: ${name}`,
    result: `${without.toFixed(2)} CPU s without quotas; ${figures.join('; ')}`,
  };
}

/** Fairness is by the label `grade`, where a problem has it. */
export async function* run(problems: Named[]): AsyncGenerator<Row> {
  for (const [name, problem] of problems) {
    const once = inOneRound(problem);
    yield planRow([`${name}, in one round`, once]);
    if (problem.network.nodes.some(({ labels }) => labels?.grade)) {
      const fairness = { label: 'grade', aversion: 3 };
      yield planRow([`${name}, in one round, fair by grade`, { ...once, fairness }]);
    }
    yield withWarmService(2, (service) => classesRow(service, [name, problem]));
  }
}
