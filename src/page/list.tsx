// The list and its figures, marking who came, and the rounds so far.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Round } from '../../schemas/problem.js';
import { headcount, printable } from '../common/words.js';
import type { Prospects } from '../present/list.js';
import { commas } from '../present/phrase.js';
import { NO_FORECAST } from '../present/verdict.js';
import { roundsHeld, type Step } from './campaign.js';
import { Alerts, Button, Form, Name, PersonField, Said, Section, Tick } from './parts.js';

function Outlook({ claim, aside, reach, fairness }: Prospects): JSX.Element {
  return (
    <>
      <h3>{reach?.title ?? 'How well it does'}</h3>
      {reach && (
        <ul class="tiles">
          {reach.tiles.map(({ figure, caption }) => (
            <li>
              <strong>{figure}</strong> {caption}
            </li>
          ))}
        </ul>
      )}
      <p>
        <Said phrase={claim} /> <span class="aside">{aside}</span>
      </p>
      {fairness && (
        <p>
          <Said phrase={fairness} />
        </p>
      )}
      <p class="caution">
        <strong>{NO_FORECAST.lead}</strong> {NO_FORECAST.rest}
      </p>
    </>
  );
}

function Register({ campaign, work: { problem }, open }: Step & { open: Round }): JSX.Element {
  const { network, history = [], rounds } = problem;
  const { invited, attended } = open;
  // Someone who is added here and then unticked was added by mistake.
  const [added, setAdded] = useState<string[]>([]);
  const mark = (id: string, came: boolean): void => {
    const marked = (ids: string[]): string[] => [
      ...ids.filter((other) => other !== id),
      ...(came ? [id] : []),
    ];
    const isAdded = added.includes(id) || !invited.includes(id);
    if (isAdded) setAdded(marked(added));
    campaign.mark({
      ...open,
      invited: isAdded ? marked(invited) : invited,
      attended: marked(attended),
    });
  };
  const round = history.length + 1;
  const who = attended.length > 0 ? headcount(attended.length) : 'nobody';
  return (
    <Form onSubmit={() => campaign.setHistory([...history, open])}>
      <fieldset>
        <legend>
          <h3>After round {round}: who came?</h3>
        </legend>
        <div class="row">
          {invited.map((id) => (
            <Tick key={id} isOn={attended.includes(id)} onChange={(came) => mark(id, came)}>
              <Name of={id} /> came
            </Tick>
          ))}
        </div>
        <PersonField
          id="others"
          label="An alternate or anyone else who came"
          network={network}
          onPick={(id) => mark(id, true)}
        />
      </fieldset>
      <button class="main">
        Record that {who} came{round < rounds && `, and get round ${round + 1}`}
      </button>
    </Form>
  );
}

export function ListSection({ campaign, work }: Step): JSX.Element {
  const { listing } = campaign.state;
  const { plan, problem, open } = work;
  const isOver = roundsHeld(work) >= problem.rounds;
  const register = open && !isOver && (
    <Register key={roundsHeld(work)} campaign={campaign} work={work} open={open} />
  );
  const report = plan && (
    <Button onClick={() => campaign.report({ plan, follow: 'bestPure' })}>Print the report</Button>
  );
  if (!listing) {
    return (
      <Section id="list" title="3. Whom to invite">
        {!isOver ? (
          <p class="aside">
            Press Plan to get the list for these settings.
            {open && ' If the last list has already gone out, record its round first.'}
          </p>
        ) : (
          <>
            <p>Every round has been held. To go on, raise the number of rounds.</p>
            {report}
          </>
        )}
        {register}
      </Section>
    );
  }
  return (
    <Section id="list" title={`3. ${listing.title}`}>
      <Alerts items={listing.alerts.map(printable)} />
      <ol class="seats">
        {listing.seats.map(({ id, groups, why, alternates = [] }) => (
          <li key={id}>
            <div>
              <strong>
                <Name of={id} />
              </strong>{' '}
              <small>
                <Said phrase={groups} />
              </small>
            </div>
            <div>
              <Said phrase={why} />
            </div>
            <div>
              <span class="aside">Alternates:</span> <Said phrase={alternates} />
            </div>
          </li>
        ))}
      </ol>
      <p class="aside">{listing.note}</p>
      {listing.figures && <Outlook {...listing.figures} />}
      {report}
      {register}
    </Section>
  );
}

export function RoundsSection({ campaign, work }: Step): JSX.Element {
  const { history = [] } = work.problem;
  const names = (ids: string[]): JSX.Element => (
    <Said phrase={ids.length > 0 ? commas(ids.map((name) => [{ name }])) : ['Nobody']} />
  );
  return (
    <Section id="rounds" title="Rounds so far">
      <table>
        <thead>
          <tr>
            <th>Round</th>
            <th>Came</th>
            <th>Invited, but did not come</th>
          </tr>
        </thead>
        <tbody>
          {history.map(({ invited, attended }, i) => (
            <tr>
              <th scope="row">{i + 1}</th>
              <td>{names(attended)}</td>
              <td>{names(invited.filter((id) => !attended.includes(id)))}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div class="row">
        <Button onClick={() => campaign.setHistory(history.slice(0, -1), history.at(-1))}>
          Take back round {history.length}
        </Button>
        <Button onClick={() => campaign.save()}>Save, to go on another day</Button>
      </div>
    </Section>
  );
}
