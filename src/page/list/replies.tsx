// Whether the list has gone out, and how people have replied.
import type { JSX } from 'preact';
import type { ReplyChange } from '../../../schemas/campaign.js';
import type { Work } from '../../../schemas/work.js';
import {
  hasGoneOut,
  noteReplies,
  recallList,
  registerOf,
  seatsOfWork,
  sendList,
  uninvited,
} from '../../campaign/register.js';
import { keepingShares } from '../../campaign/stated.js';
import { bar } from '../../campaign/work.js';
import { excludedBy } from '../../common/messages/subject-refusals.js';
import { tally } from '../../common/tally.js';
import { directoryOf } from '../../present/directory.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { Button, Menu } from '../parts/controls.js';
import { focusOn, More } from '../parts/layout.js';
import { PeopleBox, Person } from '../parts/people.js';
import { advance } from '../session/listing.js';
import type { StepProps } from '../session/session.js';

export const REPLIES: [ReplyChange['reply'], string][] = [
  ['none', 'Not asked yet'],
  ['waiting', 'Invited'],
  ['accepted', 'Accepted'],
  ['declined', 'Declined'],
];

function neverAgain({ session, work }: StepProps, id: string): Promise<void> {
  const name = `leaving out ${directoryOf(work).called(id)}`;
  return advance(session, name, (now) => keepingShares(now, (one) => bar(one, [id])));
}

/** `neighbour` gets the focus if the reply takes its own row away. */
export async function setReply(
  props: StepProps,
  id: string,
  reply: ReplyChange['reply'],
  neighbour = id,
): Promise<void> {
  const { session, work } = props;
  const directory = directoryOf(work);
  const { list: before } = registerOf(work);
  const change = (now: Work): Work => noteReplies(now, [{ id, reply }]);
  const name = `the reply of ${directory.called(id)}`;
  if (before.includes(id) && reply !== 'declined' && reply !== 'none')
    return session.note(name, change);
  await advance(session, name, change);
  focusOn(`reply-${reply === 'declined' ? neighbour : id}`);
  if (reply !== 'declined') return;
  const [fresh] = session.state.list?.next?.invite.filter((one) => !before.includes(one)) ?? [];
  const successor = fresh === undefined ? '' : ` ${directory.called(fresh)} is new on the list.`;
  session.say({
    text: `${directory.called(id)} has declined.${successor}`,
    action: { text: 'Do not invite them again', onClick: () => neverAgain(props, id) },
  });
}

export function Sending({ session, work }: StepProps): JSX.Element {
  const fresh = uninvited(work).length;
  const isSent = hasGoneOut(work);
  const counts = new Map(tally([...seatsOfWork(work).replies.values()]));
  const words = { accepted: 'accepted', waiting: 'yet to reply', declined: 'declined' };
  return (
    <div class={isSent ? 'sending' : 'sending unsent'}>
      <p>
        {isSent ? (
          <>
            <strong>The list has gone out:</strong>{' '}
            {Object.entries(words)
              .map(([reply, text]) => `${counts.get(reply as keyof typeof words) ?? 0} ${text}`)
              .join(', ')}
            . Only free seats are filled from now on.
          </>
        ) : (
          'Once you have invited these people, say so. From then on, nothing reshuffles the list.'
        )}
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
          <Button kind="quiet" onClick={() => advance(session, 'recalling the list', recallList)}>
            It has not gone out after all
          </Button>
        )}
      </div>
    </div>
  );
}

/** Those who have replied and have no seat, and a way to give one to someone who is not on the list. */
export function OffTheList(props: StepProps): JSX.Element {
  const { session, work } = props;
  const directory = directoryOf(work);
  const { replies, exclusion } = seatsOfWork(work);
  const ruleOf = (id: string): string | undefined => {
    const rule = exclusion(id);
    return rule && excludedBy(rule, STAFF_READER);
  };
  const gone = [...replies].filter(([id]) => exclusion(id));
  return (
    <>
      {gone.length > 0 && <h3>No longer on the list</h3>}
      <ul class="gone">
        {gone.map(([id, reply]) => (
          <li key={id} class="row">
            <span>
              <Person id={id} directory={directory} /> {ruleOf(id)}.
            </span>
            <Menu
              id={`reply-${id}`}
              label={`Reply of ${directory.called(id)}`}
              value={reply}
              options={REPLIES}
              onChange={(next) => setReply(props, id, next as ReplyChange['reply'])}
            />
            {exclusion(id) === 'declined' && (
              <Button
                kind="quiet"
                label={`Do not invite again: ${directory.called(id)}`}
                onClick={() => neverAgain(props, id)}
              >
                Do not invite again
              </Button>
            )}
          </li>
        ))}
      </ul>
      <More title="Invite someone who is not on the list">
        <PeopleBox
          label="Others whom you have invited"
          directory={directory}
          check={ruleOf}
          onAdd={(ids) =>
            advance(session, 'inviting others', (now) =>
              noteReplies(
                now,
                ids.filter((id) => !replies.has(id)).map((id) => ({ id, reply: 'waiting' })),
              ),
            )
          }
        />
      </More>
    </>
  );
}
