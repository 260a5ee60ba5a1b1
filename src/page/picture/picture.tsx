// The network as dots and lines: coloured by a column, with one person's ties, or with those who have no leader.
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Network } from '../../../schemas/network.js';
import { problemOf } from '../../campaign/work.js';
import { tally } from '../../common/tally.js';
import { counted, headcount, printable } from '../../common/words.js';
import { labelOf } from '../../engine/model/groups.js';
import { directoryOf, type Directory } from '../../present/directory.js';
import { leadersOf, type Leaders } from '../../present/leaders.js';
import { labelsIn, spareColumns } from '../../present/reading.js';
import { Button, Choice, Tick } from '../parts/controls.js';
import { More, Name } from '../parts/layout.js';
import { Chips, Offered, PeopleBox, Person } from '../parts/people.js';
import { Trouble } from '../session/api.js';
import { withLabel } from '../session/reading.js';
import type { StepProps } from '../session/session.js';
import { readOnce } from '../session/source.js';
import { lineBetween, useDrawing, WIDTH, type Drawing } from './drawing.js';

/** The first seven are Okabe and Ito's, which stay apart in colour blindness. */
const PALETTE = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#c9bd1f',
  '#8460c9',
  '#8c564b',
  '#17a2a8',
  '#e7298a',
  '#7fa832',
  '#3f51b5',
  '#ff9896',
  '#4d7c5a',
  '#b08d57',
];
const GREY = '#8b95a1';

interface Colouring {
  label: string;
  fills: Map<string, string>;
  key: [value: string, fill: string][];
}

function colouringBy(label: string, { nodes }: Network): Colouring {
  const groups = tally(nodes.map((node) => labelOf(node, label))).sort((a, b) => b[1] - a[1]);
  const values = groups.slice(0, PALETTE.length).map(([value]) => value);
  const key = values
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((value, i): [string, string] => [value, PALETTE[i]]);
  const fills = new Map(key);
  const own = new Map(
    nodes.map((node) => [node.id, fills.get(labelOf(node, label) ?? '') ?? GREY]),
  );
  const hasOthers = [...own.values()].includes(GREY);
  return { label, fills: own, key: hasOthers ? [...key, ['other, or not given', GREY]] : key };
}

/** Those to whom someone can pass the message, and those from whom they can hear it. */
function tiesOf(id: string, { edges, directed }: Network): { tells: string[]; hears: string[] } {
  const tells = edges.flatMap(({ source, target }) => (source === id ? target : []));
  const hears = edges.flatMap(({ source, target }) => (target === id ? source : []));
  return directed ? { tells, hears } : { tells: [...new Set([...tells, ...hears])], hears: [] };
}

function Dots(props: {
  drawing: Drawing;
  directory: Directory;
  leaders: Leaders;
  colouring?: Colouring;
  /** Only these stand out. */
  lit?: Set<string>;
  picked?: string;
  onPick: (id?: string) => void;
}): JSX.Element {
  const { drawing, directory, leaders, colouring, lit, picked } = props;
  const { dots, path, height } = drawing;
  const centre = picked === undefined ? undefined : dots.get(picked);
  const own = [...(centre && lit ? lit : [])].flatMap((id) => dots.get(id) ?? []);
  const ids = [...dots.keys()];
  const idAt = ({ target }: Event): string | undefined =>
    ids[Number((target as Element).getAttribute('data-at') ?? NaN)];
  return (
    <svg
      role="img"
      aria-label="The network"
      class={dots.size > 600 ? 'network dense' : 'network'}
      viewBox={`-8 -8 ${WIDTH + 16} ${height + 16}`}
      onClick={(event) => props.onPick(idAt(event))}
    >
      <path class="ties" d={path} />
      {centre && <path class="own" d={own.map((dot) => lineBetween(centre, dot)).join('')} />}
      {[...dots].map(([id, { x, y, radius }], at) => (
        <circle
          data-at={at}
          cx={x | 0}
          cy={y | 0}
          r={radius * (id === picked ? 2.2 : leaders.friends.has(id) ? 1.45 : 1)}
          fill={
            colouring?.fills.get(id) ??
            (colouring ? GREY : PALETTE[Number(leaders.friends.has(id))])
          }
          class={`${leaders.friends.has(id) ? 'leader' : ''} ${lit && !lit.has(id) ? 'faint' : ''}`}
        >
          <title>{printable(directory.called(id))}</title>
        </circle>
      ))}
    </svg>
  );
}

export function Picture({ session, work }: StepProps): JSX.Element {
  const { list, survey } = session.state;
  const problem = problemOf(work);
  const { network } = problem;
  const directory = directoryOf(work);
  const drawing = useDrawing(network);
  const leaders = useMemo(() => leadersOf(problem, list?.next?.invite ?? []), [problem, list]);
  const [colouring, setColouring] = useState<Colouring>();
  const [picked, setPicked] = useState<string>();
  const [showsLeftOut, setShowsLeftOut] = useState(false);

  const kept = labelsIn(network);
  const columns = [...kept, ...(survey?.result ? spareColumns(survey.result.summary) : [])];
  // A column that the work does not keep is read for the picture alone.
  const colourBy = async (label: string): Promise<void> => {
    if (!survey || !label || kept.includes(label))
      return setColouring(label ? colouringBy(label, network) : undefined);
    await session.during('Reading the column', async (watcher) => {
      const { result } = await readOnce(withLabel(survey.source, label), watcher);
      if (!result) throw new Trouble('That column cannot be read as groups.');
      setColouring(colouringBy(label, result.network));
    });
  };
  const leftOut = network.nodes
    .map(({ id }) => id)
    .filter((id) => !leaders.friends.has(id) && !leaders.leadersAmongFriends.has(id));
  const ties = picked === undefined ? undefined : tiesOf(picked, network);
  const lit = ties
    ? [picked ?? '', ...ties.tells, ...ties.hears]
    : showsLeftOut
      ? leftOut
      : undefined;

  return (
    <>
      <div class="row">
        {columns.length > 0 && (
          <Choice
            label="Colour by"
            value={colouring?.label ?? ''}
            options={[['', 'Nothing'], ...columns.map((one): [string, string] => [one, one])]}
            onChange={colourBy}
          />
        )}
        <PeopleBox
          label="Pick a person"
          verb="Show"
          isForOne
          directory={directory}
          onAdd={([id]) => setPicked(id)}
        />
        {leaders.friends.size > 0 && (
          <Tick
            isOn={showsLeftOut && !ties}
            onChange={(isOn) => (setShowsLeftOut(isOn), setPicked(undefined))}
          >
            Show who has no leader among their friends
          </Tick>
        )}
      </div>
      <div class="picture">
        <figure>
          {drawing ? (
            <Dots
              {...{ drawing, directory, leaders, colouring, picked }}
              lit={lit && new Set(lit)}
              onPick={setPicked}
            />
          ) : (
            <p class="drawing">Drawing the network…</p>
          )}
          <figcaption class="aside">
            Each dot is a person and each line a tie. Click a dot to see that person’s ties.
            {leaders.friends.size > 0 && ' Leaders have a ring.'}
            {drawing &&
              drawing.dots.size < network.nodes.length &&
              ` Only the best-connected ${headcount(drawing.dots.size)} are drawn.`}
          </figcaption>
        </figure>
        <div aria-live="polite">
          {colouring && (
            <ul class="key">
              {colouring.key.map(([value, fill]) => (
                <li>
                  <svg viewBox="0 0 2 2" aria-hidden="true">
                    <circle cx="1" cy="1" r="1" fill={fill} />
                  </svg>
                  <Name of={value} />
                </li>
              ))}
            </ul>
          )}
          {picked !== undefined && ties && (
            <>
              <p>
                <strong>
                  <Person id={picked} directory={directory} />
                </strong>
              </p>
              <p class="aside">
                {leaders.friends.has(picked) && 'Is a leader. '}
                Has {counted(leaders.leadersAmongFriends.get(picked) ?? 0, 'leader')} among their
                friends.
              </p>
              <p>Can tell {headcount(ties.tells.length)}</p>
              <Offered ids={ties.tells} directory={directory} onPick={setPicked} />
              {network.directed && <p>Can hear from {headcount(ties.hears.length)}</p>}
              <Offered ids={ties.hears} directory={directory} onPick={setPicked} />
              <Button onClick={() => setPicked(undefined)}>Show everyone</Button>
            </>
          )}
          {showsLeftOut && !ties && (
            <>
              <p>
                <strong>{counted(leftOut.length, 'person has', 'people have')}</strong> no leader
                among their friends.
              </p>
              <More title="Who they are">
                <Chips ids={leftOut} directory={directory} />
              </More>
            </>
          )}
        </div>
      </div>
    </>
  );
}
