// The model's unknowns, in the order of the grid's axes, and how the page speaks of them.
import type { Parameters } from '../../../../../schemas/outcome.js';
import type { Interval } from '../../../../../schemas/problem.js';
import { ParameterGrid } from '../../../../engine/model/grid.js';
import { NONE } from '../../../../engine/model/codes.js';
import { DEFAULT_TYPE } from '../../../../common/words.js';
import type { Compiled } from '../../../../engine/model/compile.js';
import { markup, type Part } from './markup.js';
import { chance, joined, shortened, tiesOfType } from './words.js';

export interface Unknown extends Interval {
  /** Its place among the grid's axes. */
  axis: number;
  kind: 'tie' | 'attendance' | 'reinforcement';
  /** The kind of tie, if it is one. */
  type?: string;
  /** How widely single ties vary around the value. */
  width: number;
  /** Its name, short enough for a picture. */
  title: string;
  valueIn(parameters: Parameters): number;
  /** Whether single ties would pass 0 or 1 at this value, so that their mean chance is not the value. */
  isCutAt(value: number): boolean;
}

export class Unknowns {
  /** The unknowns that affect somebody. */
  readonly all: Unknown[];
  /** The unknowns in `all` whose interval is more than a point. */
  readonly open: Unknown[];

  constructor(private readonly compiled: Compiled) {
    const { model, names } = compiled;
    this.all = names.types.flatMap((type, axis) => {
      const { used, ...range } = model.types[axis];
      const title = type === DEFAULT_TYPE ? 'ties' : `${shortened(type, 14)} ties`;
      const isCutAt = (centre: number): boolean =>
        Math.min(centre, 1 - centre) < range.width / 2 - 1e-9;
      return used
        ? [
            {
              ...range,
              axis,
              kind: 'tie' as const,
              type,
              title,
              isCutAt,
              valueIn: (at) => at.edgeTypes[type],
            },
          ]
        : [];
    });
    const others = [
      { kind: 'attendance', title: 'attendance', isShown: model.ownAttendance.includes(NONE) },
      {
        kind: 'reinforcement',
        title: 'need for two friends',
        isShown: model.reinforcement.max > 0,
      },
    ] as const;
    others.forEach(({ kind, title, isShown }, place) => {
      if (!isShown) return;
      this.all.push({
        ...model[kind],
        kind,
        title,
        width: 0,
        axis: names.types.length + place,
        isCutAt: () => false,
        valueIn: (at) => at[kind] ?? 0,
      });
    });
    this.open = this.all.filter(({ min, max }) => min < max);
  }

  gridValues({ axis }: Unknown, step?: number): number[] {
    return new ParameterGrid(this.compiled.model, step).axes[axis];
  }

  /** Describes a point, as in "strong ties pass the message on 20% of the time and 80% of invitees come". */
  describe(parameters: Parameters, unknowns = this.open): Part {
    return joined(
      unknowns.map(({ kind, type, width, valueIn }, i) => {
        const value = chance(valueIn(parameters));
        if (kind === 'reinforcement') return `${value} of people must hear it from two friends`;
        if (type === undefined) return `${value} of invitees come`;
        return markup`${tiesOfType(type)} ${i === 0 && 'pass the message on '}${width > 0 && 'about '}${value} of the time`;
      }),
    );
  }
}
