// What the shortcut of simulated histories costs a policy, against choosing as invitations are served.
import { Simulator } from '../src/engine/cascade/simulator.js';
import { valueAt } from '../src/engine/model/axes.js';
import { HISTORIES_PER_BATCH } from '../src/engine/model/codes.js';
import { Chooser } from '../src/engine/greedy/chooser.js';
import { shortcutLoss } from '../src/engine/greedy/replay.js';
import { compile } from '../src/engine/model/compile.js';
import { ParameterGrid } from '../src/engine/model/grid.js';
import { mean } from '../src/engine/planning/sampling/statistics.js';
import { greedyAt, STANDARD_BLOCKS } from '../src/engine/policy/policy.js';
import type { Named } from './plans.js';
import type { Row } from './row.js';

export async function run(problems: Named[]): Promise<Row[]> {
  return problems.map(([name, problem]) => {
    const { model } = compile(problem);
    const point = new ParameterGrid(model).centre();
    const policy = greedyAt(point, 1, STANDARD_BLOCKS);
    const histories = { stream: 1, batch: 0, attendance: valueAt(point, 'attendance') };
    const [chooser, simulator] = [new Chooser(model), new Simulator(model)];
    chooser.followThrough(policy);
    simulator.moveTo(point);
    const schedules = chooser.play({ kind: 'policy', policy }, histories);
    const spread = mean(simulator.score(1, 0, [schedules]).spreads);
    const loss = shortcutLoss(chooser, policy, histories, HISTORIES_PER_BATCH);
    return {
      work: `The shortcut's cost to the midpoint policy: ${name}`,
      result: `${((100 * loss) / spread).toFixed(3)}% of its spread`,
    };
  });
}
