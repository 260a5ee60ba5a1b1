// The list as a table that can be searched and sorted, a site at a time, with each person's reply.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReplyChange } from '../../../schemas/campaign.js';
import { hasGoneOut } from '../../campaign/register.js';
import { standingOf } from '../../campaign/work.js';
import { amount, counted } from '../../common/words.js';
import { directoryOf } from '../../present/directory.js';
import type { Named, Seat } from '../../present/invitee.js';
import type { Listing } from '../../present/list.js';
import { plain } from '../../present/phrase.js';
import { Button, Choice, Menu, TextField } from '../parts/controls.js';
import { Said, useRowsDrawn } from '../parts/layout.js';
import { Person } from '../parts/people.js';
import { printReport } from '../session/listing.js';
import type { StepProps } from '../session/session.js';
import { REPLIES, setReply } from './replies.js';

type Row = Named & Partial<Seat> & { rank: number; isReserve: boolean };

const SORTS = { rank: 'No.', name: 'Person', adds: 'Adds', reply: 'Reply' };
type Sort = keyof typeof SORTS;

const collator = new Intl.Collator('en', { numeric: true });

export function SeatTable(props: StepProps & { listing: Listing }): JSX.Element {
  const { session, work, listing } = props;
  const directory = directoryOf(work);
  const replies = new Map(standingOf(work).replies.map(({ id, reply }) => [id, reply]));
  const isSent = hasGoneOut(work);
  const [search, setSearch] = useState('');
  const [chosenSite, setSite] = useState('');
  const [order, setOrder] = useState<{ by: Sort; isReversed: boolean }>({
    by: 'rank',
    isReversed: false,
  });

  const nameOf = ({ id }: Row): string => directory.nameOf(id) ?? id;
  const replyOf = ({ id }: Row): string => replies.get(id) ?? 'none';
  const compare: Record<Sort, (a: Row, b: Row) => number> = {
    rank: (a, b) => a.rank - b.rank,
    name: (a, b) => collator.compare(nameOf(a), nameOf(b)),
    adds: (a, b) => (a.adds ?? 0) - (b.adds ?? 0),
    reply: (a, b) => collator.compare(replyOf(a), replyOf(b)),
  };
  const matches = directory.matcher(search);
  const rowsOf = (people: Named[], isReserve: boolean): Row[] =>
    people
      .map((one, at) => ({ ...one, rank: at + 1, isReserve }))
      .filter(({ id, groups }) => !search || matches(id, plain(groups)))
      .sort((a, b) => compare[order.by](a, b) * (order.isReversed ? -1 : 1));
  const keyOf = (site?: string): string => `site ${site ?? ''}`;
  const only = listing.sites.find(({ site }) => keyOf(site) === chosenSite);
  const parts = (only ? [only] : listing.sites)
    .flatMap(({ name, seats, reserves }) => [
      {
        title: name && [...name, `: ${counted(seats.length, 'seat')}`],
        rows: rowsOf(seats, false),
      },
      {
        title: [...(name ? [...name, ': reserves'] : ['Reserves']), ', best first'],
        rows: rowsOf(reserves, true),
      },
    ])
    .filter(({ rows }) => rows.length > 0);
  const all = parts.flatMap(({ rows }) => rows);
  let room = useRowsDrawn(all.length, JSON.stringify([search, chosenSite, order]));

  const heading = (by: Sort): JSX.Element => (
    <th
      scope="col"
      class={by}
      aria-sort={order.by !== by ? undefined : order.isReversed ? 'descending' : 'ascending'}
    >
      <Button
        kind="quiet"
        onClick={() =>
          setOrder({ by, isReversed: order.by === by ? !order.isReversed : by === 'adds' })
        }
      >
        {SORTS[by]}
      </Button>
    </th>
  );
  const row = (one: Row): JSX.Element => {
    const { id, rank, isReserve, groups, reason = [], alternates, adds } = one;
    const neighbour = (): string => (all[all.indexOf(one) + 1] ?? all.at(-2) ?? one).id;
    return (
      <tr key={id} class={isReserve ? 'reserve' : 'seat'}>
        <td class="rank">{rank}</td>
        <th scope="row">
          <Person id={id} directory={directory} />
          {isSent && !isReserve && !replies.has(id) && <span class="badge">New</span>}
          <small>
            <Said phrase={groups} />
          </small>
        </th>
        <td class="why">
          <Said phrase={reason} />
          {alternates && (
            <small>
              Alternates: <Said phrase={alternates} />
            </small>
          )}
        </td>
        <td class="adds">{adds !== undefined && amount(adds)}</td>
        <td class={`reply ${replyOf(one)}`}>
          <Menu
            id={`reply-${id}`}
            label={`Reply of ${directory.called(id)}`}
            value={replyOf(one)}
            options={REPLIES}
            onChange={(reply) => setReply(props, id, reply as ReplyChange['reply'], neighbour())}
          />
        </td>
      </tr>
    );
  };
  return (
    <>
      <div class="row tools">
        <TextField label="Search the list" type="search" value={search} onInput={setSearch} />
        {listing.sites.length > 1 && (
          <Choice
            label="Site"
            value={only ? chosenSite : ''}
            options={[
              ['', 'All sites'],
              ...listing.sites.map(({ site, name = [], seats }): [string, string] => [
                keyOf(site),
                `${plain(name)} (${seats.length})`,
              ]),
            ]}
            onChange={setSite}
          />
        )}
        {only && (
          <Button onClick={() => printReport(session, only.site ?? '')}>
            Print this site’s report
          </Button>
        )}
        <span class="aside" role="status">
          {search && (all.length > 0 ? `${all.length} found` : 'Nobody on the list matches.')}
        </span>
      </div>
      <table class="seats">
        <thead>
          <tr>
            {heading('rank')}
            {heading('name')}
            <th scope="col" class="why">
              Why
            </th>
            {heading('adds')}
            {heading('reply')}
          </tr>
        </thead>
        {parts.map(({ title, rows }) => {
          const drawn = rows.slice(0, Math.max(0, room));
          room -= rows.length;
          return (
            <tbody key={title && plain(title)}>
              {title && drawn.length > 0 && (
                <tr class="part">
                  <th scope="rowgroup" colSpan={5}>
                    <Said phrase={title} />
                  </th>
                </tr>
              )}
              {drawn.map(row)}
            </tbody>
          );
        })}
      </table>
    </>
  );
}
