// The fourth step: who came to the round under way, and the rounds so far, any of which can be corrected.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Work } from '../../../schemas/work.js';
import { endEarly } from '../../campaign/record.js';
import {
  correctTurnout,
  hasGoneOut,
  recordRound,
  registerOf,
  seatsOfWork,
  takeBack,
  tick,
  uninvited,
  type Turnout,
} from '../../campaign/register.js';
import { repliesTo } from '../../campaign/state.js';
import { historyWarnings } from '../../campaign/warnings.js';
import { standingOf } from '../../campaign/work.js';
import { wordFor } from '../../common/messages/catalogue.js';
import { counted, headcount } from '../../common/words.js';
import { directoryOf } from '../../present/directory.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { Button, FileButton, Form, Menu, Send, TextField, Tick } from '../parts/controls.js';
import { choose } from '../parts/dialogs.js';
import { Alerts, Card, Heading, More, useRowsDrawn } from '../parts/layout.js';
import { PeopleBox, Person } from '../parts/people.js';
import { advance } from '../session/listing.js';
import type { Session, Step, StepProps } from '../session/session.js';
import { takeSheets } from '../session/sheets.js';

/** With more names than this, a search is offered. */
const FEW = 12;

const TURNOUTS: [Turnout, string][] = [
  ['came', 'Came'],
  ['absent', 'Did not come'],
  ['uninvited', 'Was not invited'],
];

/** Makes a change that moves the programme on or back, and goes to `step` unless it is then over. */
async function move(
  session: Session,
  name: string,
  change: (work: Work) => Work,
  step: Step,
): Promise<void> {
  await advance(session, name, change);
  const { work } = session.state;
  session.go(work && standingOf(work).nextRound ? step : 'review');
}

function WhoCame({ session, work, expected }: StepProps & { expected: string[] }): JSX.Element {
  const { round, came } = registerOf(work);
  const { rounds } = standingOf(work).problem;
  const { exclusion } = seatsOfWork(work);
  const directory = directoryOf(work);
  const [search, setSearch] = useState('');
  const matches = directory.matcher(search);
  const ticked = new Set(came);
  const ids = [...new Set([...expected, ...came])]
    .filter((id) => matches(id))
    .map((id) => ({ id, name: directory.nameOf(id) ?? id }))
    .sort((a, b) => collator.compare(a.name, b.name))
    .map(({ id }) => id);
  const drawn = useRowsDrawn(ids.length);
  const mark = (name: string, some: string[], hasCome: boolean): void =>
    session.note(name, (now) => tick(now, some, hasCome));
  const untold = hasGoneOut(work) ? uninvited(work).filter((id) => !ticked.has(id)).length : 0;
  const record = async (): Promise<void> => {
    const lines = ['Nobody is ticked, so everyone who was invited will count as staying away.'];
    if (
      came.length > 0 ||
      (await choose('Did nobody come?', lines, [['Cancel'], ['Nobody came', true]]))
    )
      await move(session, `recording round ${round}`, recordRound, 'list');
  };
  return (
    <Form>
      <Card title={rounds > 1 ? `Who came to round ${round}?` : 'Who came to the training?'}>
        <div class="row tools">
          <Button onClick={() => mark('ticking all', ids, true)}>
            {search ? 'Tick all of these' : 'Tick all'}
          </Button>
          <Button
            isOff={!ids.some((id) => ticked.has(id))}
            onClick={() => mark('clearing the ticks', ids, false)}
          >
            Clear the ticks
          </Button>
          <FileButton
            label="Give the filled-in sheet"
            isMultiple
            onPick={(files) => takeSheets(session, files)}
          />
          {expected.length > FEW && (
            <TextField label="Search" type="search" value={search} onInput={setSearch} />
          )}
        </div>
        <div class="ticks">
          {ids.slice(0, drawn).map((id) => (
            <Tick
              key={id}
              label={`${directory.called(id)} came`}
              isOn={ticked.has(id)}
              onChange={(hasCome) => mark(`the tick for ${directory.called(id)}`, [id], hasCome)}
            >
              <Person id={id} directory={directory} />
            </Tick>
          ))}
        </div>
        <PeopleBox
          label="Paste who came, or add anyone else who did"
          directory={directory}
          check={(id) => (exclusion(id) === 'attended' ? 'came to an earlier round' : undefined)}
          onAdd={(some) => mark(`ticking ${headcount(some.length)}`, some, true)}
        />
        {untold > 0 && (
          <p class="aside">
            {counted(untold, 'new person has', 'new people have')} not been invited, and will not
            count as staying away.
          </p>
        )}
      </Card>
      <div class="next">
        <Send onClick={record}>
          Record that {came.length > 0 ? headcount(came.length) : 'nobody'} came
          {round < rounds && `, and get round ${round + 1}`}
        </Send>
      </div>
    </Form>
  );
}

const collator = new Intl.Collator('en', { numeric: true });

function Correction({ session, work, round }: StepProps & { round: number }): JSX.Element {
  const { invited, attended } = standingOf(work).history[round - 1];
  const directory = directoryOf(work);
  const declined = repliesTo(work.record, round).flatMap(({ id, reply }) =>
    reply === 'declined' ? id : [],
  );
  const ids = [...new Set([...invited, ...attended])];
  const drawn = useRowsDrawn(ids.length);
  const set = (some: string[], turnout: Turnout): void =>
    session.change(`the correction of round ${round}`, (now) =>
      some.reduce((corrected, id) => correctTurnout(corrected, round, id, turnout), now),
    );
  return (
    <>
      <ul class="turnouts">
        {ids.slice(0, drawn).map((id) => (
          <li key={id}>
            <Person id={id} directory={directory} />
            <Menu
              label={`${directory.called(id)} in round ${round}`}
              value={attended.includes(id) ? 'came' : 'absent'}
              options={TURNOUTS.filter(
                ([turnout]) => turnout !== 'absent' || !declined.includes(id),
              )}
              onChange={(turnout) => set([id], turnout as Turnout)}
            />
          </li>
        ))}
      </ul>
      <PeopleBox
        label={`Others who came to round ${round}`}
        directory={directory}
        onAdd={(some) => set(some, 'came')}
      />
    </>
  );
}

function SoFar(props: StepProps): JSX.Element {
  const { session, work } = props;
  const { history, nextRound, endedEarly } = standingOf(work);
  const ending =
    (isEnded: boolean) =>
    (now: Work): Work => ({ ...now, record: endEarly(now.record, isEnded) });
  return (
    <Card title="Rounds so far">
      <Alerts items={historyWarnings(history).map((one) => wordFor(STAFF_READER, one))} />
      {history.map(({ invited, attended }, i) => {
        const absent = invited.filter((id) => !attended.includes(id)).length;
        return (
          <More
            key={i}
            title={`Round ${i + 1}: ${attended.length} came, and ${absent} stayed away. See or correct`}
          >
            <Correction {...props} round={i + 1} />
          </More>
        );
      })}
      <div class="row">
        {history.length > 0 && (
          <Button
            onClick={() => move(session, `taking back round ${history.length}`, takeBack, 'rounds')}
          >
            Take back round {history.length}
          </Button>
        )}
        {nextRound && (
          <Button onClick={() => move(session, 'ending early', ending(true), 'review')}>
            End the programme here
          </Button>
        )}
        {endedEarly && (
          <Button onClick={() => move(session, 'reopening', ending(false), 'list')}>
            Reopen the programme
          </Button>
        )}
      </div>
    </Card>
  );
}

export function RoundsStep(props: StepProps): JSX.Element {
  const { session, work } = props;
  const { history, nextRound, endedEarly } = standingOf(work);
  const { list, came } = registerOf(work);
  const { held, exclusion } = seatsOfWork(work);
  const expected = [...list.filter((id) => !exclusion(id)), ...held];
  const isUnderWay = nextRound && expected.length + came.length > 0;
  return (
    <>
      <Heading title="Record who came" />
      {isUnderWay ? (
        <WhoCame key={nextRound} {...props} expected={expected} />
      ) : (
        <Card>
          <p>
            {nextRound
              ? `Round ${nextRound} has no list yet.`
              : endedEarly
                ? 'The programme was ended early.'
                : 'Every round has been held.'}
          </p>
          <Button kind="main" onClick={() => session.go(nextRound ? 'list' : 'review')}>
            {nextRound ? 'Go to the list' : 'Next: the review'}
          </Button>
        </Card>
      )}
      {(history.length > 0 || endedEarly) && <SoFar {...props} />}
    </>
  );
}
