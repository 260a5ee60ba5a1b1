// The third step: how the list compares, and then the list, its picture, its figures and "what if".
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { hasGoneOut, registerOf, sendList } from '../../campaign/register.js';
import { problemOf, standingOf } from '../../campaign/work.js';
import { directoryOf } from '../../present/directory.js';
import { readIdColumn } from '../../present/filled-sheet.js';
import { listingOf, type Listing } from '../../present/list.js';
import { NO_FORECAST } from '../../present/verdict.js';
import { Button, FileButton } from '../parts/controls.js';
import { ask } from '../parts/dialogs.js';
import { Alerts, Card, Heading, More, Said, Sentences, Tiles } from '../parts/layout.js';
import { PeopleBox } from '../parts/people.js';
import { Picture } from '../picture/picture.js';
import { downloadSheet, getList, hasCurrentPlan, plan, printReport } from '../session/listing.js';
import type { StepProps } from '../session/session.js';
import { sheetRows, takeSheets } from '../session/sheets.js';
import { OffTheList, Sending } from './replies.js';
import { SeatTable } from './table.js';
import { WhatIf } from './what-if.js';

const VIEWS = ['Invitees', 'Picture', 'Figures', 'What if?'] as const;

async function compareOwn({ session, work }: StepProps): Promise<void> {
  const given = await ask<string[] | File>('Compare your own list', (answer) => (
    <>
      <p>Whom would you have chosen? Your list is judged as it stands, and changes nothing.</p>
      <PeopleBox
        label="Your own list"
        verb="Compare"
        isAllOrNone
        directory={directoryOf(work)}
        onAdd={answer}
      />
      <div class="row">
        <FileButton label="Or choose a sheet" onPick={([file]) => answer(file)} />
        <Button onClick={() => answer()}>Cancel</Button>
      </div>
    </>
  ));
  const ids =
    given instanceof File
      ? await session.during('Reading the sheet', async (watcher) =>
          readIdColumn(await sheetRows(work, given, watcher), problemOf(work).network, given.name),
        )
      : given;
  if (ids) await getList(session, ids);
}

function Outlook({ figures, leftOut }: Listing): JSX.Element {
  if (!figures) return <p>There was no time to measure this list. Plan again for its figures.</p>;
  const { reach, claim, aside, fairness } = figures;
  return (
    <>
      {reach && (
        <>
          <h3>{reach.title}</h3>
          <Tiles tiles={reach.tiles} />
        </>
      )}
      <Sentences phrases={[claim]} />
      <p class="aside">{aside}</p>
      <Sentences
        phrases={[fairness, leftOut ? [leftOut] : undefined].filter((one) => one !== undefined)}
      />
      <p class="caution">
        <strong>{NO_FORECAST.lead}</strong> {NO_FORECAST.rest}
      </p>
    </>
  );
}

function Invitees(props: StepProps & { listing: Listing }): JSX.Element {
  const { session, listing } = props;
  return (
    <>
      <div class="row">
        <Button onClick={() => downloadSheet(session, 'list', 'xlsx')}>
          Download the spreadsheet
        </Button>
        <FileButton
          label="Give it back filled in"
          isMultiple
          onPick={(files) => takeSheets(session, files)}
        />
        <Button onClick={() => printReport(session)}>Print the report</Button>
        <Button kind="quiet" onClick={() => downloadSheet(session, 'list', 'csv')}>
          Download as CSV
        </Button>
      </div>
      <Sending {...props} />
      <SeatTable {...props} />
      <OffTheList {...props} />
      <More title="How to read the list">
        <p>{listing.note}</p>
        <p>
          In the spreadsheet, write yes or no under “reply” and, after the round, under “came”. Then
          drop it on this page.
        </p>
      </More>
    </>
  );
}

function NoList({ session, work }: StepProps): JSX.Element {
  const { nextRound, endedEarly } = standingOf(work);
  if (!nextRound)
    return (
      <>
        <Heading title="No one is left to invite" />
        <Card>
          <p>
            {endedEarly
              ? 'The programme was ended early. It can be reopened under “Rounds”.'
              : 'Every round has been held. To go on, raise the number of rounds under “Programme”.'}
          </p>
          <div class="row">
            <Button kind="main" onClick={() => session.go('review')}>
              Next: the review
            </Button>
            <Button onClick={() => printReport(session)}>Print the report</Button>
          </div>
        </Card>
      </>
    );
  const isCurrent = hasCurrentPlan(work);
  const wasListed = registerOf(work).list.length > 0;
  return (
    <>
      <Heading title="Whom to invite" />
      <Card>
        <p>
          {isCurrent
            ? `The list for round ${nextRound} is yet to be chosen.`
            : work.plan
              ? 'Something has changed since the last list, so plan again.'
              : 'Plan to get the list for your programme.'}{' '}
          {hasGoneOut(work) && 'Those who have been invited keep their seats.'}
        </p>
        <div class="row">
          <Button kind="main" onClick={() => plan(session)}>
            {isCurrent ? `Get the list for round ${nextRound}` : 'Plan'}
          </Button>
          {wasListed && !hasGoneOut(work) && (
            <Button onClick={() => session.note('sending the list', sendList)}>
              The last list has already gone out
            </Button>
          )}
        </div>
      </Card>
    </>
  );
}

export function ListStep(props: StepProps): JSX.Element {
  const { session, work } = props;
  const { list } = session.state;
  const { problem, replies, nextRound } = standingOf(work);
  const [view, setView] = useState<(typeof VIEWS)[number]>('Invitees');
  const listing = useMemo(
    () => list && listingOf({ ...list, problem, replies, shown: work.shown?.people }),
    [list, work.record],
  );
  if (!listing || !nextRound) return <NoList {...props} />;
  const [first, ...others] = listing.figures?.rivals ?? [];
  return (
    <>
      <Heading title={problem.rounds > 1 ? listing.title : 'Whom to invite to the training'} />
      <Card>
        <div aria-live="polite">
          {first && (
            <p class="lead">
              <Said phrase={first} />
            </p>
          )}
          <Sentences phrases={others} />
        </div>
        <div class="row">
          <Button onClick={() => compareOwn(props)}>Compare your own list</Button>
          <span class="aside">{NO_FORECAST.lead}</span>
        </div>
      </Card>
      <Alerts items={listing.alerts} />
      <div class="views" role="group" aria-label="Views of the list">
        {VIEWS.map((one) => (
          <Button kind="quiet" isPressed={one === view} onClick={() => setView(one)}>
            {one}
          </Button>
        ))}
      </div>
      <Card key={view}>
        {view === 'Invitees' && <Invitees {...props} listing={listing} />}
        {view === 'Picture' && <Picture {...props} />}
        {view === 'Figures' && <Outlook {...listing} />}
        {view === 'What if?' && <WhatIf {...props} />}
      </Card>
      <div class="next">
        <Button kind="main" onClick={() => session.go('rounds')}>
          Next: who came
        </Button>
      </div>
    </>
  );
}
