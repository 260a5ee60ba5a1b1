// The model as written: one world at a time, with sets and plain loops. It shares no code with the
// engine, so it is both the tests' oracle and the benchmark's baseline.
import type { Parameters } from '../schemas/outcome.js';
import type { Observation, Problem, Round } from '../schemas/problem.js';

export interface SlowArc {
  source: string;
  target: string;
  /** Its probability is uniform between these. */
  low: number;
  high: number;
  existence: number;
}

/** Whether an arc's attempt in a step, counted from the campaign's start, succeeds. */
export type Attempt = (arc: SlowArc, step: number) => boolean;

/** Whether a person must hear along two arcs. */
export type IsSlow = (id: string) => boolean;

export function arcsOf({ network, model }: Problem, parameters: Parameters): SlowArc[] {
  return network.edges.flatMap(({ source, target, type = '', probability, existence }) => {
    const own = probability !== undefined;
    const kind = own ? undefined : model.edgeTypes?.[type];
    const centre = probability ?? parameters.edgeTypes[type];
    const half = (kind?.width ?? 0) / 2;
    const prior = {
      low: Math.max(0, centre - half),
      high: Math.min(1, centre + half),
      existence: existence ?? kind?.existence ?? 1,
    };
    const back = network.directed ? [] : [{ source: target, target: source, ...prior }];
    return [{ source, target, ...prior }, ...back];
  });
}

/** What a history says of an arc narrows its prior. */
function narrow(arc: SlowArc, history: Round[], quantiles: number): SlowArc {
  const said = history
    .flatMap(({ observations = [] }) => observations)
    .filter(({ source, target }) => source === arc.source && target === arc.target);
  if (said.length === 0) return arc;
  const quantile = said.find((observation) => observation.quantile)?.quantile;
  const slice = (arc.high - arc.low) / quantiles;
  return {
    ...arc,
    existence: Number(said[0].exists !== false),
    ...(quantile && { low: arc.low + (quantile - 1) * slice, high: arc.low + quantile * slice }),
  };
}

export class SlowSimulator {
  readonly arcs: SlowArc[];
  private readonly outgoing = new Map<string, SlowArc[]>();
  private readonly people: Map<string, Problem['network']['nodes'][number]>;

  /** With a history, its worlds are those that agree with what was observed. */
  constructor(
    private readonly problem: Problem,
    private readonly parameters: Parameters,
    history: Round[] = [],
  ) {
    const { quantiles = 2 } = problem.model;
    this.arcs = arcsOf(problem, parameters).map((arc) => narrow(arc, history, quantiles));
    this.people = new Map(problem.network.nodes.map((node) => [node.id, node]));
    for (const id of this.people.keys()) this.outgoing.set(id, []);
    for (const arc of this.arcs) this.outgoing.get(arc.source)?.push(arc);
  }

  /** The weighted, discounted number influenced, given who attended in each round. */
  spread(attendees: string[][], attempt: Attempt, isSlow?: IsSlow): number {
    const { discount = 1 } = this.problem.model;
    let total = 0;
    for (const [id, round] of this.influenced(attendees, attempt, isSlow))
      total += (this.people.get(id)?.weight ?? 1) * discount ** round;
    return total;
  }

  /** Everyone who is influenced, and in which round, counted from 0. */
  influenced(attendees: string[][], attempt: Attempt, isSlow?: IsSlow): Map<string, number> {
    const {
      cascade,
      stepsPerRound = cascade === 'once' ? Infinity : 1,
      totalSteps,
    } = this.problem.model;
    const influenced = new Map<string, number>();
    const firstArcInto = new Map<string, SlowArc>();
    let senders: string[] = [];
    let step = 0;
    for (let round = 0; round < this.problem.rounds; round++) {
      const influence = (id: string): void => {
        if (influenced.has(id)) return;
        influenced.set(id, round);
        senders.push(id);
      };
      attendees[round]?.forEach(influence);
      const isLast = round === this.problem.rounds - 1;
      const steps = isLast && totalSteps !== undefined ? totalSteps - step : stepsPerRound;
      for (let taken = 0; taken < steps; taken++, step++) {
        if (stepsPerRound === Infinity && senders.length === 0) break;
        const trying = senders;
        senders = cascade === 'once' ? [] : [...senders];
        for (const id of trying) {
          for (const arc of this.outgoing.get(id) ?? []) {
            const { target } = arc;
            if (influenced.has(target) || !attempt(arc, step)) continue;
            if (!isSlow?.(target) || (firstArcInto.get(target) ?? arc) !== arc) influence(target);
            else firstArcInto.set(target, arc);
          }
        }
      }
    }
    return influenced;
  }

  /** A world drawn at random: how its arcs behave, who is slow, and what its attendees would do and say. */
  world(random: () => number): {
    attempt: Attempt;
    isSlow: IsSlow;
    hold(invited: string[]): Round;
  } {
    const drawn = new Map<SlowArc, { position: number; exists: boolean }>();
    const truth = (arc: SlowArc): { position: number; exists: boolean } => {
      const known = drawn.get(arc) ?? { position: random(), exists: random() < arc.existence };
      drawn.set(arc, known);
      return known;
    };
    const observe = (arc: SlowArc): Observation => {
      const { position, exists } = truth(arc);
      const quantile = 1 + Math.floor(position * (this.problem.model.quantiles ?? 2));
      return { source: arc.source, target: arc.target, ...(exists ? { quantile } : { exists }) };
    };
    const { reinforcement = 0 } = this.parameters;
    const slowness = new Map<string, boolean>();
    return {
      isSlow: (id) => {
        if (reinforcement > 0 && !slowness.has(id)) slowness.set(id, random() < reinforcement);
        return slowness.get(id) ?? false;
      },
      attempt: (arc) => {
        const { position, exists } = truth(arc);
        return exists && random() < arc.low + position * (arc.high - arc.low);
      },
      hold: (invited) => {
        const attended = invited.filter(
          (id) => random() < (this.people.get(id)?.attendance ?? this.parameters.attendance),
        );
        const observations = attended.flatMap((id) => (this.outgoing.get(id) ?? []).map(observe));
        return { invited, attended, observations };
      },
    };
  }

  /** Plays one whole campaign, asking `invite` before each round, and returns its spread. */
  async campaign(
    invite: (history: Round[]) => string[] | Promise<string[]>,
    random: () => number,
  ): Promise<number> {
    const { attempt, isSlow, hold } = this.world(random);
    const history: Round[] = [];
    while (history.length < this.problem.rounds) history.push(hold(await invite(history)));
    return this.spread(
      history.map(({ attended }) => attended),
      attempt,
      isSlow,
    );
  }
}
