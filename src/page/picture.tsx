// The network as dots and lines, by which staff can tell at a glance that it was read right.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Network } from '../../schemas/network.js';
import { counted, headcount, printable } from '../common/words.js';
import { layOut, MOST_DRAWN, type Dot, type Line } from '../present/dots.js';

const WIDTH = 720;

interface Drawing {
  dots: (Dot & { id: string })[];
  lines: Line[];
  height: number;
}

/** Lays a network out. Of a large one, only the best connected people are drawn. */
function draw({ nodes, edges }: Network): Drawing {
  const degrees = new Map(nodes.map(({ id }) => [id, 0]));
  for (const { source, target } of edges)
    for (const id of [source, target]) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  const drawn = [...degrees].sort((a, b) => b[1] - a[1]).slice(0, MOST_DRAWN.people);
  const radius = drawn.length <= 100 ? 8 : 4.5;
  const byId = new Map(drawn.map(([id]) => [id, { id, radius, x: NaN, y: NaN }]));
  const all = edges.flatMap((edge) => {
    const [source, target] = [byId.get(edge.source), byId.get(edge.target)];
    return source && target && source !== target
      ? [{ source, target, kind: edge.type === 'weak' ? 1 : 0 }]
      : [];
  });
  const lines = all.filter((_, i) => i % Math.ceil(all.length / MOST_DRAWN.lines) === 0);
  const dots = [...byId.values()];
  return { dots, lines, height: layOut({ dots, lines }, WIDTH, () => 0).height };
}

export function Picture({
  network,
  invitees,
}: {
  network: Network;
  invitees: string[];
}): JSX.Element {
  const { nodes, edges } = network;
  const { dots, lines, height } = useMemo(() => draw(network), [edges]);
  const barred = new Set(nodes.flatMap(({ id, eligible }) => (eligible === false ? [id] : [])));
  const path = (kind: number): string =>
    lines
      .filter((line) => line.kind === kind)
      .map(
        ({ source, target }) => `M${source.x | 0} ${source.y | 0}L${target.x | 0} ${target.y | 0}`,
      )
      .join('');
  const key = [
    'Each dot is a person and each line a tie.',
    barred.size > 0 && 'Hollow dots are never invited.',
    invitees.length > 0 && 'Numbers are places on the list.',
    (dots.length < nodes.length || edges.length > MOST_DRAWN.lines) &&
      `Only the best-connected ${headcount(dots.length)} and ${counted(lines.length, 'tie')} are drawn.`,
  ];
  return (
    <figure>
      <svg role="img" aria-label="The network" viewBox={`-8 -8 ${WIDTH + 16} ${height + 16}`}>
        <path class="weak" d={path(1)} />
        <path d={path(0)} />
        {dots.map(({ id, x, y, radius }) => (
          <circle cx={x} cy={y} r={radius} class={barred.has(id) ? 'barred' : ''}>
            <title>{printable(id)}</title>
          </circle>
        ))}
        {dots
          .filter(({ id }) => invitees.includes(id))
          .map(({ id, x, y }) => (
            <g class="invitee" transform={`translate(${x} ${y})`}>
              <title>{printable(id)}</title>
              <circle r={17} />
              <text dy="0.35em">{invitees.indexOf(id) + 1}</text>
            </g>
          ))}
      </svg>
      <figcaption class="aside">{key.filter(Boolean).join(' ')}</figcaption>
    </figure>
  );
}
