// Intervals to start from, for someone who has no figures of their own.
import type { ImportResult } from '../../schemas/import.js';
import type { Interval } from '../../schemas/problem.js';
import { pointerKey } from '../common/pointer.js';
import { PAPER } from '../engine/examples/problems.js';
import { DEFAULT_GRID_STEP } from '../engine/model/grid.js';
import { LIMITS } from '../engine/model/limits.js';
import { STRONG, WEAK } from './network/strength.js';

const SOURCE = 'the paper that the method comes from (Wilder et al., 2017)';
const WIDTH = `Single ties of one type differ from each other this much in ${SOURCE}.`;
const ATTENDANCE = `The range in ${SOURCE}. If you have held sessions, use your worst and best turnout.`;
const STEPS = `The message travels one tie further from each round to the next, as in ${SOURCE}.`;
const WHOLE_SPAN: Interval = { min: PAPER.weak.min, max: PAPER.strong.max };
const NARROWER_SPAN: Interval = { min: 0.1, max: 0.7 };

function gridValues({ min, max }: Interval): number {
  return Math.round((max - min) / DEFAULT_GRID_STEP) + 1;
}

function intervalFor(type: string, types: number): [probability: Interval, reason: string] {
  const taken = `The range for ${type} ties in ${SOURCE}. It was not measured on your people.`;
  if (type === STRONG || type === WEAK) return [PAPER[type], taken];
  const unknown = 'Nothing says how strong these ties are, so this';
  return gridValues(WHOLE_SPAN) ** types * gridValues(PAPER.attendance) <= LIMITS.gridPoints
    ? [WHOLE_SPAN, `${unknown} spans both weak and strong ties in ${SOURCE}.`]
    : [NARROWER_SPAN, `${unknown} is as wide as a plan with ${types} types of tie can take.`];
}

export function starterModel(types: string[]): Pick<ImportResult, 'model' | 'assumptions'> {
  const { width, attendance } = PAPER;
  const reasons = new Map<string, string>();
  const edgeTypes = types.map((type) => {
    const [probability, reason] = intervalFor(type, types.length);
    const path = `edgeTypes/${pointerKey(type)}`;
    reasons.set(`${path}/probability`, reason).set(`${path}/width`, WIDTH);
    return [type, { probability, width }];
  });
  reasons.set('attendance', ATTENDANCE).set('stepsPerRound', STEPS);
  return {
    model: { edgeTypes: Object.fromEntries(edgeTypes), attendance, stepsPerRound: 1 },
    assumptions: [...reasons].map(([path, reason]) => ({ pointer: `/model/${path}`, reason })),
  };
}
