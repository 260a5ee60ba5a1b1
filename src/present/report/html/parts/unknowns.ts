// The model's unknowns, in the order of the grid's axes, and how the page speaks of them.
import type { Parameters } from '../../../../../schemas/outcome.js';
import type { Interval } from '../../../../../schemas/problem.js';
import { ParameterGrid } from '../../../../engine/model/grid.js';
import { NONE, UNOBSERVED } from '../../../../engine/model/codes.js';
import { DEFAULT_TYPE } from '../../../../common/words.js';
import type { Compiled } from '../../../../engine/model/compile.js';
import { prior } from '../../../../engine/model/prior.js';
import { markup, type Part } from './markup.js';
import { chance, joined, shortened, tiesOfType } from './words.js';

export interface Unknown extends Interval {
  /** Its place among the grid's axes. */
  axis: number;
  /** Undefined for attendance. */
  type?: string;
  /** How widely single ties vary around the value. */
  width: number;
  /** Short enough for a picture. */
  title: string;
  valueIn(parameters: Parameters): number;
  /** The mean chance at a value. It differs near 0 and 1, where the width is cut. */
  meanAt(value: number): number;
}

export class Unknowns {
  /** Those that affect somebody. */
  readonly all: Unknown[];
  /** Those of them whose interval is more than a point. */
  readonly open: Unknown[];

  constructor(private readonly compiled: Compiled) {
    const { model, names } = compiled;
    this.all = names.types.flatMap((type, axis) => {
      const { used, ...range } = model.types[axis];
      const title = type === DEFAULT_TYPE ? 'ties' : `${shortened(type, 14)} ties`;
      const meanAt = (centre: number): number => {
        const { low, span } = prior(centre, range.width, UNOBSERVED, 1);
        return low + span / 2;
      };
      return used
        ? [{ ...range, axis, type, title, meanAt, valueIn: (at) => at.edgeTypes[type] }]
        : [];
    });
    if (model.ownAttendance.includes(NONE)) {
      const axis = names.types.length;
      const title = 'attendance';
      this.all.push({
        ...model.attendance,
        width: 0,
        axis,
        title,
        meanAt: (value) => value,
        valueIn: (at) => at.attendance,
      });
    }
    this.open = this.all.filter(({ min, max }) => min < max);
  }

  gridValues({ axis }: Unknown, step?: number): number[] {
    return new ParameterGrid(this.compiled.model, step).axes[axis];
  }

  /** As in "strong ties pass the message on 20% of the time and 80% of invitees come". */
  describe(parameters: Parameters, unknowns = this.open): Part {
    return joined(
      unknowns.map(({ type, width, valueIn, meanAt }, i) => {
        const value = chance(meanAt(valueIn(parameters)));
        if (type === undefined) return `${value} of invitees come`;
        return markup`${tiesOfType(type)} ${i === 0 && 'pass the message on '}${width > 0 && 'about '}${value} of the time`;
      }),
    );
  }
}
