// The round under way: whether its list has gone out, who has replied, and who came.
import type { JSX } from 'preact';
import type { ReplyChange } from '../../schemas/campaign.js';
import type { Work } from '../../schemas/work.js';
import {
  hasGoneOut,
  noteReplies,
  recallList,
  recordRound,
  registerOf,
  seatsOfWork,
  sendList,
  tick,
  uninvited,
} from '../campaign/register.js';
import { bar, problemOf } from '../campaign/work.js';
import { excludedBy } from '../common/messages/subject-refusals.js';
import { counted, headcount, printable } from '../common/words.js';
import type { Seats } from '../engine/model/seats.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { Button, Form, Name, PersonField, Tick } from './parts.js';
import type { SectionProps } from './session.js';

type Offer = [reply: ReplyChange['reply'], text: string];

const OFFERS: Offer[] = [
  ['waiting', 'Invited'],
  ['accepted', 'Accepted'],
  ['declined', 'Declined'],
  ['none', 'Not invited'],
];

function ReplyRow({
  session,
  work,
  id,
  seats,
}: SectionProps & { id: string; seats: Seats }): JSX.Element {
  const reply = seats.replies.get(id) ?? 'none';
  const rule = seats.exclusion(id);
  const isListed = registerOf(work).list.includes(id);
  const set = (next: ReplyChange['reply']): unknown => {
    const change = (now: Work): Work => noteReplies(now, [{ id, reply: next }]);
    const step = `the reply of ${id}`;
    const keepsSeats = isListed && next !== 'declined' && next !== 'none';
    return keepsSeats ? session.note(step, change) : session.advance(step, change, `reply-${id}`);
  };
  return (
    <tr>
      <th scope="row" id={`reply-${id}`} tabIndex={-1}>
        <Name of={id} />
        {reply === 'none' && hasGoneOut(work) && <span class="status new">New</span>}
        {rule && rule !== 'declined' && <small> {excludedBy(rule, STAFF_READER)}</small>}
      </th>
      <td>
        <div class="row">
          {OFFERS.map(([value, text]) => (
            <button
              type="button"
              aria-pressed={value === reply}
              aria-label={printable(`${text}: ${id}`)}
              onClick={() => value !== reply && set(value)}
            >
              {text}
            </button>
          ))}
          {rule === 'declined' && (
            <Button
              label={`Do not invite again: ${id}`}
              onClick={() =>
                session.advance(`barring ${id}`, (now) => bar(now, [id]), `reply-${id}`)
              }
            >
              Do not invite again
            </Button>
          )}
        </div>
      </td>
    </tr>
  );
}

function ReplyTable(props: SectionProps & { ids: string[]; seats: Seats }): JSX.Element {
  const { session, work, ids, seats } = props;
  const fresh = uninvited(work).length;
  const isSent = hasGoneOut(work);
  return (
    <>
      <h3>Before round {registerOf(work).round}: replies</h3>
      <p class="aside">
        {isSent
          ? 'The list has gone out. Whoever is invited or has accepted keeps their seat, and only free seats are filled.'
          : 'Once the list has gone out, nothing reshuffles it. A reply or a tick also says that it has.'}
      </p>
      <div class="row">
        {fresh > 0 && (
          <Button onClick={() => session.note('sending the list', sendList)}>
            {isSent
              ? `The ${fresh === 1 ? 'new person has' : `${fresh} new people have`} been invited`
              : 'The list has gone out'}
          </Button>
        )}
        {isSent && (
          <Button onClick={() => session.advance('recalling the list', recallList)}>
            It has not gone out after all
          </Button>
        )}
      </div>
      <details open={isSent}>
        <summary>Record replies</summary>
        <table class="replies">
          <tbody>
            {ids.map((id) => (
              <ReplyRow key={id} {...props} id={id} seats={seats} />
            ))}
          </tbody>
        </table>
        <PersonField
          id="asked"
          label="Someone else whom you have invited"
          network={problemOf(work).network}
          check={(id) => {
            const rule = seats.exclusion(id);
            return rule && `This person ${excludedBy(rule, STAFF_READER)}.`;
          }}
          onPick={(id) =>
            session.advance(
              `inviting ${id}`,
              (now) => noteReplies(now, [{ id, reply: 'waiting' }]),
              `reply-${id}`,
            )
          }
        />
      </details>
    </>
  );
}

function WhoCame({ session, work, ids }: SectionProps & { ids: string[] }): JSX.Element {
  const { network, rounds } = problemOf(work);
  const { round, came } = registerOf(work);
  const mark = (id: string, hasCome: boolean): void =>
    session.note(`the tick for ${id}`, (now) => tick(now, [id], hasCome));
  const untold = hasGoneOut(work) ? uninvited(work).filter((id) => !came.includes(id)).length : 0;
  return (
    <Form onSubmit={() => session.advance(`recording round ${round}`, recordRound)}>
      <fieldset>
        <legend>
          <h3>After round {round}: who came?</h3>
        </legend>
        <div class="row">
          {[...new Set([...ids, ...came])].map((id) => (
            <Tick key={id} isOn={came.includes(id)} onChange={(hasCome) => mark(id, hasCome)}>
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
      {untold > 0 && (
        <p class="aside">
          {counted(untold, 'new person has', 'new people have')} not been invited, and will not
          count as staying away.
        </p>
      )}
      <button class="main">
        Record that {came.length > 0 ? headcount(came.length) : 'nobody'} came
        {round < rounds && `, and get round ${round + 1}`}
      </button>
    </Form>
  );
}

export function RoundUnderWay(props: SectionProps): JSX.Element | null {
  const { list, came } = registerOf(props.work);
  const seats = seatsOfWork(props.work);
  const listed = list.filter((id) => !seats.exclusion(id));
  const replied = [...new Set([...listed, ...seats.replies.keys()])];
  if (replied.length + came.length === 0) return null;
  return (
    <>
      <ReplyTable {...props} ids={replied} seats={seats} />
      <WhoCame {...props} ids={[...listed, ...seats.held]} />
    </>
  );
}
