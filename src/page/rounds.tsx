// The rounds so far. Any of them can be corrected, and the last can be taken back.
import type { JSX } from 'preact';
import { endEarly } from '../campaign/record.js';
import { correctTurnout, takeBack, type Turnout } from '../campaign/register.js';
import { repliesTo } from '../campaign/state.js';
import { historyWarnings } from '../campaign/warnings.js';
import { standingOf } from '../campaign/work.js';
import { wordFor } from '../common/messages/catalogue.js';
import { printable } from '../common/words.js';
import { commas } from '../present/phrase.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { Alerts, Button, Choice, PersonField, Said, Section } from './parts.js';
import type { SectionProps } from './session.js';

const TURNOUTS: [Turnout, string][] = [
  ['came', 'Came'],
  ['absent', 'Invited, but did not come'],
  ['uninvited', 'Was not invited'],
];

function Correction({ session, work, round }: SectionProps & { round: number }): JSX.Element {
  const { problem, history } = standingOf(work);
  const { invited, attended } = history[round - 1];
  const declined = repliesTo(work.record, round).flatMap(({ id, reply }) =>
    reply === 'declined' ? [id] : [],
  );
  const set = (id: string, turnout: Turnout): void =>
    session.change(`the correction of round ${round}`, (now) =>
      correctTurnout(now, round, id, turnout),
    );
  return (
    <details>
      <summary>Correct round {round}</summary>
      <div class="row">
        {[...new Set([...invited, ...attended])].map((id) => (
          <Choice
            key={id}
            label={`${id} in round ${round}`}
            value={attended.includes(id) ? 'came' : 'absent'}
            options={TURNOUTS.filter(([turnout]) => turnout !== 'absent' || !declined.includes(id))}
            onChange={(turnout) => set(id, turnout as Turnout)}
          />
        ))}
      </div>
      <PersonField
        id={`round-${round}`}
        label={`Someone else who came to round ${round}`}
        network={problem.network}
        onPick={(id) => set(id, 'came')}
      />
    </details>
  );
}

export function RoundsSection(props: SectionProps): JSX.Element {
  const { session, work } = props;
  const { history, nextRound } = standingOf(work);
  const names = (ids: string[]): JSX.Element => (
    <Said phrase={ids.length > 0 ? commas(ids.map((name) => [{ name }])) : ['Nobody']} />
  );
  return (
    <Section id="rounds" title="Rounds so far">
      <Alerts
        items={historyWarnings(history).map((one) => printable(wordFor(STAFF_READER, one)))}
      />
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
      {history.map((_, i) => (
        <Correction key={i} {...props} round={i + 1} />
      ))}
      <div class="row">
        {nextRound && !session.state.list && (
          <Button onClick={() => session.plan()}>Get the list for round {nextRound}</Button>
        )}
        <Button onClick={() => session.advance(`taking back round ${history.length}`, takeBack)}>
          Take back round {history.length}
        </Button>
        {nextRound && (
          <Button
            onClick={() =>
              session.advance('ending early', (now) => ({ ...now, record: endEarly(now.record) }))
            }
          >
            End the programme here
          </Button>
        )}
        <Button onClick={() => session.save()}>Save, to go on another day</Button>
      </div>
    </Section>
  );
}
