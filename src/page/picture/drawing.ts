// Lays a network out a little at a time, so that the page stays alive meanwhile.
import { useEffect, useState } from 'preact/hooks';
import type { Network } from '../../../schemas/network.js';
import { layingOut, type Dot } from '../../present/dots.js';

export const WIDTH = 900;
/** Of a larger network, only the best connected people are drawn. */
const MOST = { people: 2000, lines: 8000 };
const SLICE_MS = 12;

export interface Drawing {
  dots: Map<string, Dot>;
  /** Every line, as one SVG path. */
  path: string;
  height: number;
}

export function lineBetween(from: Dot, to: Dot): string {
  return `M${from.x | 0} ${from.y | 0}L${to.x | 0} ${to.y | 0}`;
}

function* draw({ nodes, edges }: Network): Generator<void, Drawing> {
  const degrees = new Map(nodes.map(({ id }) => [id, 0]));
  for (const { source, target } of edges)
    for (const id of [source, target]) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  const drawn = [...degrees].sort((a, b) => b[1] - a[1]).slice(0, MOST.people);
  const radius = drawn.length <= 100 ? 8 : drawn.length <= 600 ? 5.5 : 4;
  const dots = new Map(drawn.map(([id]) => [id, { radius, x: NaN, y: NaN }]));
  const all = edges.flatMap((edge) => {
    const [source, target] = [dots.get(edge.source), dots.get(edge.target)];
    return source && target && source !== target
      ? [{ source, target, kind: edge.type === 'weak' ? 1 : 0 }]
      : [];
  });
  const lines = all.filter((_, i) => i % Math.ceil(all.length / MOST.lines) === 0);
  yield;
  const { height } = yield* layingOut({ dots: [...dots.values()], lines }, WIDTH, () => 0);
  const path = lines.map(({ source, target }) => lineBetween(source, target)).join('');
  return { dots, path, height };
}

/** A change to the terms leaves a network's edges as they are, and so its picture. */
const drawings = new WeakMap<Network['edges'], Drawing>();

/** It is undefined until the drawing is ready. */
export function useDrawing(network: Network): Drawing | undefined {
  const [, setDrawn] = useState({});
  const { edges } = network;
  useEffect(() => {
    if (drawings.has(edges)) return;
    const steps = draw(network);
    const go = (): void => {
      const until = performance.now() + SLICE_MS;
      let step = steps.next();
      while (!step.done && performance.now() < until) step = steps.next();
      if (!step.done) return void (timer = setTimeout(go));
      drawings.set(edges, step.value);
      setDrawn({});
    };
    let timer = setTimeout(go);
    return () => clearTimeout(timer);
  }, [edges]);
  return drawings.get(edges);
}
