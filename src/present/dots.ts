// Places the dots of a network's picture. d3-force uses a fixed sequence of random numbers, so the
// same network always looks the same.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type Simulation,
} from 'd3-force';

export interface Dot {
  radius: number;
  x: number;
  y: number;
}

export interface Line {
  source: Dot;
  target: Dot;
  /** The rank of the tie's strength, where 0 is the strongest. */
  kind: number;
}

/** A picture with more people or lines than this is unreadable, and takes seconds to lay out. */
export const MOST_DRAWN = { people: 600, lines: 3000 };

const EDGE = 22;
const TICKS = { untangle: 200, separate: 40 };

export interface Layout {
  height: number;
  /** People with no lines stand in rows below the rest. This is the top of those rows, if there are any. */
  shelfTop?: number;
}

/** Work that can pause at each step, so that a page stays alive while it goes on. */
type Steps<Result = void> = Generator<void, Result>;

function* run(simulation: Simulation<Dot, Line>, ticks: number, afterEach?: () => void): Steps {
  simulation.stop().alphaDecay(1 - 0.01 ** (1 / ticks));
  for (let tick = 0; tick < ticks; tick++) {
    simulation.tick();
    afterEach?.();
    yield;
  }
}

/** Orders dots so that neighbours are close, which starts the layout far better than the order of ids. */
function depthFirst(dots: Dot[], neighbours: Map<Dot, Dot[]>): Dot[] {
  const order = new Set<Dot>();
  const visit = (dot: Dot): void => {
    if (order.has(dot)) return;
    order.add(dot);
    neighbours.get(dot)?.forEach(visit);
  };
  dots.forEach(visit);
  return [...order];
}

function* untangle(dots: Dot[], lines: Line[], neighbours: Map<Dot, Dot[]>): Steps {
  depthFirst(dots, neighbours).forEach((dot, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / dots.length, 20 * Math.sqrt(dots.length)];
    Object.assign(dot, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
  });
  const degree = (dot: Dot): number => neighbours.get(dot)?.length ?? 1;
  const pull = ({ source, target, kind }: Line): number =>
    (kind === 0 ? 1 : 0.6) / Math.min(degree(source), degree(target));
  const simulation = forceSimulation<Dot, Line>(dots)
    .force('ties', forceLink<Dot, Line>(lines).distance(24).strength(pull))
    .force('apart', forceManyBody().strength(-50))
    .force('x', forceX().strength(0.07))
    .force('y', forceY().strength(0.08));
  yield* run(simulation, TICKS.untangle);
}

/**
 * Spreads dots along one axis to fill the frame. They are placed partly by rank, so that a few
 * outliers cannot squeeze everyone else together.
 */
function stretch(dots: Dot[], axis: 'x' | 'y', length: number): void {
  const sorted = dots.toSorted((a, b) => a[axis] - b[axis]);
  const [low, high] = [sorted[0][axis], sorted[sorted.length - 1][axis]];
  sorted.forEach((dot, rank) => {
    const place =
      0.65 * ((dot[axis] - low) / (high - low || 1)) + (0.35 * rank) / (dots.length - 1);
    dot[axis] = EDGE + (length - 2 * EDGE) * place;
  });
}

function* separate(dots: Dot[], width: number, height: number): Steps {
  const gap = Math.min(12, 0.17 * Math.sqrt((width * height) / dots.length));
  const simulation = forceSimulation<Dot, Line>(dots).force(
    'room',
    forceCollide<Dot>(({ radius }) => radius + gap).strength(0.6),
  );
  yield* run(simulation, TICKS.separate, () => {
    for (const dot of dots) {
      dot.x = Math.max(EDGE / 2, Math.min(width - EDGE / 2, dot.x));
      dot.y = Math.max(EDGE / 2, Math.min(height - EDGE / 2, dot.y));
    }
  });
}

/** Sets people in rows, each with room to its right for a label, and returns where the rows end. */
function shelve<Own extends Dot>(
  dots: Own[],
  top: number,
  width: number,
  labelWidth: (dot: Own) => number,
): number {
  let [x, y] = [2, top + 34];
  for (const dot of dots.toSorted((a, b) => b.radius - a.radius)) {
    const room = 2 * dot.radius + labelWidth(dot) + 10;
    if (x + room > width) [x, y] = [2, y + 23];
    Object.assign(dot, { x: x + dot.radius, y });
    x += room;
  }
  return y + 14;
}

export function* layingOut<Own extends Dot>(
  { dots, lines }: { dots: Own[]; lines: Line[] },
  width: number,
  labelWidth: (dot: Own) => number,
): Steps<Layout> {
  const neighbours = new Map<Dot, Dot[]>(dots.map((dot) => [dot, []]));
  for (const { source, target } of lines) {
    neighbours.get(source)?.push(target);
    neighbours.get(target)?.push(source);
  }
  const tied = dots.filter((dot) => neighbours.get(dot)?.length);
  const alone = dots.filter((dot) => !neighbours.get(dot)?.length);
  const height =
    tied.length > 0 ? Math.min(720, 30 + 60 * Math.sqrt(tied.length + lines.length / 4)) : 0;
  if (tied.length > 0) {
    yield* untangle(tied, lines, neighbours);
    stretch(tied, 'x', width);
    stretch(tied, 'y', height);
    yield* separate(tied, width, height);
  }
  if (alone.length === 0) return { height };
  return { height: shelve(alone, height + 8, width, labelWidth), shelfTop: height + 8 };
}

export function layOut<Own extends Dot>(...given: Parameters<typeof layingOut<Own>>): Layout {
  const steps = layingOut(...given);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
