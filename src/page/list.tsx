// The list and its figures, or why there is none.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { endEarly } from '../campaign/record.js';
import { hasGoneOut, registerOf } from '../campaign/register.js';
import { standingOf } from '../campaign/work.js';
import { counted, printable } from '../common/words.js';
import { STATUSES } from '../present/invitee.js';
import { listingOf, type Prospects, type SiteList } from '../present/list.js';
import { commas } from '../present/phrase.js';
import { NO_FORECAST } from '../present/verdict.js';
import { Alerts, Button, Name, Said, Section } from './parts.js';
import { RoundUnderWay } from './register.js';
import type { SectionProps } from './session.js';

function Figures({ rivals, claim, aside, reach, fairness }: Prospects): JSX.Element {
  return (
    <>
      {rivals.map((sentence) => (
        <p>
          <Said phrase={sentence} />
        </p>
      ))}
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

function SeatList({ name, seats, reserves }: SiteList): JSX.Element {
  return (
    <>
      {name && (
        <h3>
          <Said phrase={name} />: {counted(seats.length, 'seat')}
        </h3>
      )}
      <ol class="seats">
        {seats.map(({ id, shown, groups, status, why, alternates = [] }) => (
          <li key={id}>
            <div>
              <strong>
                <Name of={id} />
              </strong>{' '}
              {shown.map((text) => (
                <>
                  <Name of={text} />{' '}
                </>
              ))}
              <small>
                <Said phrase={groups} />
              </small>
              {status && (
                <span class={status === STATUSES.new ? 'status new' : 'status'}>{status}</span>
              )}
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
      {reserves.length > 0 && (
        <p>
          <span class="aside">Reserves, best first:</span>{' '}
          <Said
            phrase={commas(reserves.map(({ id, shown }) => [{ name: [id, ...shown].join(' ') }]))}
          />
        </p>
      )}
    </>
  );
}

function Over({ session, work }: SectionProps): JSX.Element {
  const { endedEarly } = work.record;
  return (
    <Section id="list" title="3. Whom to invite">
      <p>
        {endedEarly
          ? 'The programme was ended early.'
          : 'Every round has been held. To go on, raise the number of rounds.'}
      </p>
      <div class="row">
        <Button onClick={() => session.report()}>Print the report</Button>
        {endedEarly && (
          <Button
            onClick={() =>
              session.advance('reopening', (now) => ({
                ...now,
                record: endEarly(now.record, false),
              }))
            }
          >
            Reopen the programme
          </Button>
        )}
      </div>
    </Section>
  );
}

export function ListSection(props: SectionProps): JSX.Element {
  const { session, work } = props;
  const { list } = session.state;
  const { problem, replies, nextRound } = standingOf(work);
  const listing = useMemo(
    () => list && listingOf({ ...list, problem, replies, shown: work.shown?.people }),
    [list, work.record],
  );
  if (!nextRound) return <Over {...props} />;
  if (!listing) {
    const kept = hasGoneOut(work)
      ? ' Those who have been invited keep their seats.'
      : registerOf(work).list.length > 0 &&
        ' If the last list has already gone out, say so below first.';
    return (
      <Section id="list" title="3. Whom to invite">
        <p class="aside">Press Plan to get the list for these settings.{kept}</p>
        <RoundUnderWay {...props} />
      </Section>
    );
  }
  return (
    <Section id="list" title={`3. ${listing.title}`}>
      <Alerts items={listing.alerts.map(printable)} />
      {listing.sites.map((site) => (
        <SeatList {...site} />
      ))}
      <p class="aside">{listing.note}</p>
      {listing.figures && <Figures {...listing.figures} />}
      <p>{listing.leftOut}</p>
      <Button onClick={() => session.report()}>Print the report</Button>
      <RoundUnderWay {...props} />
    </Section>
  );
}
