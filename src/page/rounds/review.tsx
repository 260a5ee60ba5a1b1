// The last step: what was counted, what a follow-up survey adds, and planning again with it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SurveyAnswer } from '../../../schemas/review.js';
import { nextTime, reviewRequestOf, withLearnt, type Survey } from '../../campaign/review.js';
import { standingOf } from '../../campaign/work.js';
import { LIMITS } from '../../engine/model/limits.js';
import { readHeard } from '../../present/filled-sheet.js';
import { accountOf } from '../../present/review.js';
import { Button, FileButton, Form, NumberField } from '../parts/controls.js';
import { choose } from '../parts/dialogs.js';
import {
  Alerts,
  Card,
  Figures,
  focusOn,
  Heading,
  More,
  Sentences,
  Tiles,
} from '../parts/layout.js';
import { compute } from '../session/api.js';
import { downloadSheet } from '../session/listing.js';
import type { Reviewed, Session, StepProps } from '../session/session.js';
import { sheetRows } from '../session/sheets.js';

const HEARD = { headings: ['heard'], question: 'Which column says whether they heard?' };

async function review(session: Session, survey: Survey): Promise<void> {
  const { work } = session.state;
  if (!work) return;
  const request = reviewRequestOf(work, survey);
  const answer = await session.during('Reviewing', (one) => compute('review', request, one));
  if (!answer) return;
  session.set({ ...session.state, reviewed: { record: work.record, request, review: answer } });
  focusOn('counted');
}

/** There may be a sheet from each class. The answers stay in this page's memory, and never enter the work. */
export async function takeFollowUp(session: Session, files: File[]): Promise<void> {
  const { work } = session.state;
  const { problem, history = [] } = work ? standingOf(work) : {};
  if (!work || !problem || history.length === 0) return;
  const heard = await session.during('Reading the answers', async (watcher) => {
    const answers = new Map<string, SurveyAnswer>();
    for (const file of files)
      for (const one of readHeard(
        await sheetRows(work, file, watcher, HEARD),
        problem.network,
        file.name,
      ))
        answers.set(one.id, one);
    return [...answers.values()];
  });
  if (heard) await review(session, { heard });
}

function FollowUp({ session, isReviewed }: { session: Session; isReviewed: boolean }): JSX.Element {
  return (
    <Card title="Did people hear?" isAsking={!isReviewed}>
      <p>
        Ask everyone whether they heard the message, and write yes or no under “heard” in the
        spreadsheet. A form’s own export will do too. Single answers are never saved or shown.
      </p>
      <div class="row">
        <Button onClick={() => downloadSheet(session, 'follow-up', 'xlsx')}>
          Download the spreadsheet
        </Button>
        <FileButton
          label="Give the follow-up survey"
          kind="main"
          isMultiple
          onPick={(files) => takeFollowUp(session, files)}
        />
        {!isReviewed && (
          <Button onClick={() => review(session, {})}>Review without a survey</Button>
        )}
      </div>
    </Card>
  );
}

function Timing({ session, work, reviewed }: StepProps & { reviewed: Reviewed }): JSX.Element {
  const [afterSteps, setAfterSteps] = useState(reviewed.review.afterSteps);
  const { heard } = reviewed.request;
  return (
    <Form>
      <div class="row">
        <NumberField
          label={`${work.inWeeks ? 'Weeks' : 'Steps'} from the first round to ${heard ? 'the survey' : 'now'}`}
          value={afterSteps}
          min={0}
          max={LIMITS.totalSteps}
          onChange={setAfterSteps}
        />
        {afterSteps !== reviewed.review.afterSteps && (
          <Button onClick={() => review(session, { heard, afterSteps })}>Review again</Button>
        )}
      </div>
    </Form>
  );
}

function Result(props: StepProps & { reviewed: Reviewed }): JSX.Element {
  const { session, work, reviewed } = props;
  const { request, review: answer } = reviewed;
  const { counted, groups, reach, simulated, ranges, caution, alerts } = accountOf(
    request,
    answer,
    work.inWeeks,
  );
  const planNext = async (): Promise<void> => {
    const lines = [
      'The next programme has the same people and rules, and no rounds yet. This one is not saved.',
    ];
    const way = session.isUnsaved
      ? await choose('Save this programme first?', lines, [
          ['Cancel'],
          ['Go on without saving', 'go'],
          ['Save, and go on', 'save'],
        ])
      : 'go';
    if (!way) return;
    if (way === 'save') session.save();
    session.change('starting the next programme', (now) => nextTime(now, answer));
    session.go('programme');
    session.say({
      text: 'This is the next programme, with the ranges that were learnt. For a new year, give its survey under “Survey”.',
    });
  };
  const goOn = (): void => {
    session.change('taking up what was learnt', (now) => withLearnt(now, answer));
    session.go('programme');
  };
  return (
    <>
      <Alerts items={alerts} />
      <Card id="counted" title="What was counted">
        <Sentences phrases={counted} />
        {groups.rows.length > 0 && (
          <More title="See each group">
            <Figures
              caption="By group"
              headings={['Group', ...groups.headings]}
              rows={groups.rows}
            />
            <p class="aside">{groups.note}</p>
          </More>
        )}
      </Card>
      <Card title="What the model estimates">
        <p>{reach.title}</p>
        <Tiles tiles={reach.tiles} />
        <Sentences phrases={simulated} />
        {answer.afterSteps !== undefined && <Timing key={answer.afterSteps} {...props} />}
        <p class="caution">{caution}</p>
      </Card>
      <Card title="What was learnt">
        <Figures
          caption="The ranges for next time"
          headings={['The chance', 'Before', 'Now']}
          rows={ranges.map(({ event, before, after }) => ({ name: event, cells: [before, after] }))}
        />
        <div class="row">
          <Button
            onClick={() =>
              session.print('review', { ...request, heard: undefined, review: answer })
            }
          >
            Print the review
          </Button>
          {standingOf(work).nextRound && (
            <Button onClick={goOn}>Plan the remaining rounds with this</Button>
          )}
        </div>
      </Card>
      <FollowUp session={session} isReviewed />
      <div class="next">
        <Button kind="main" onClick={planNext}>
          Plan the next one with what was learnt
        </Button>
      </div>
    </>
  );
}

export function ReviewStep(props: StepProps): JSX.Element {
  const { session, work } = props;
  const { reviewed } = session.state;
  return (
    <>
      <Heading title="Review the programme" />
      {standingOf(work).history.length === 0 ? (
        <Card>
          <p>
            Once a round has been held, this step says how it went, and what to assume next time.
          </p>
          <Button kind="main" onClick={() => session.go('rounds')}>
            Go to the rounds
          </Button>
        </Card>
      ) : reviewed?.record === work.record ? (
        <Result {...props} reviewed={reviewed} />
      ) : (
        <FollowUp session={session} isReviewed={false} />
      )}
    </>
  );
}
