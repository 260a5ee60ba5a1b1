// The first step: a file, the questions that it leaves open, and the survey as it was read.
import type { JSX } from 'preact';
import type { Warning } from '../../../schemas/common.js';
import type { ImportResult } from '../../../schemas/import.js';
import type { Work } from '../../../schemas/work.js';
import { problemOf } from '../../campaign/work.js';
import { wordFor } from '../../common/messages/catalogue.js';
import { counted } from '../../common/words.js';
import { questionOf } from '../../present/options.js';
import { commas } from '../../present/phrase.js';
import { describeNetwork, labelsIn } from '../../present/reading.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { Button, FileButton } from '../parts/controls.js';
import { Alerts, Card, Heading, More, Said, Sentences, Tiles } from '../parts/layout.js';
import { Picture } from '../picture/picture.js';
import { continueWith, openExample, openFiles } from '../session/opening.js';
import type { Session, StepProps } from '../session/session.js';
import { Doubts, doubtsIn, OtherNames } from './names.js';
import { Advice, answer, Direction, OpenQuestion, type SurveyProps } from './questions.js';
import { SheetCard } from './sheet.js';

/** Staff are asked or told of these in other words. */
const TOLD_ELSEWHERE = [
  'outsiders',
  'near_matches',
  'near_labels',
  'namesake_named',
  'similar_ids',
  'aliases_unused',
];
/** These report tidying that needs nothing of staff. */
const ROUTINE = [
  'self_ties',
  'repeated_edges',
  'labels_merged',
  'ids_merged',
  'lists_split',
  'rows_above_table',
  'header_rows',
  'rows_not_data',
  'columns_not_data',
  'comments_skipped',
  'named_elsewhere',
  'rows_without_tie',
  'nobody_assumed',
  'option_unused',
];

function Drop({ session, isFirst }: { session: Session; isFirst?: boolean }): JSX.Element {
  return (
    <div class={isFirst ? 'drop first' : 'drop'}>
      <p>
        <strong>
          {isFirst ? 'Drop your survey here' : 'Drop another survey or saved work here'}
        </strong>
        {isFirst && (
          <span class="aside">
            Excel or CSV, with a tab or a file for each class if you like. Saved work opens here
            too.
          </span>
        )}
      </p>
      <div class="row">
        <FileButton
          label="Choose a file"
          kind={isFirst ? 'main' : undefined}
          isMultiple
          onPick={(files) => openFiles(session, files)}
        />
        <Button onClick={() => openExample(session)}>Try an example</Button>
      </div>
    </div>
  );
}

function Welcome({ session }: { session: Session }): JSX.Element {
  return (
    <>
      <Heading title="Start with your survey">
        You can train only a few people, and rely on word of mouth for the rest. From a survey of
        who talks to whom, this page says whom to invite, and helps you run the programme.
      </Heading>
      <Drop session={session} isFirst />
      <Card title="What the sheet needs">
        <p>
          A row for each person, with their name or code and the friends whom they named. Columns
          such as year and gender let you set rules. Misspelt names can be settled here.
        </p>
        <p>
          <a href="app/school.csv" download>
            Download the example’s sheet
          </a>
        </p>
      </Card>
    </>
  );
}

function Kept({ work }: { work: Work }): JSX.Element | null {
  const kept = [...labelsIn(problemOf(work).network), ...(work.shown?.columns ?? [])];
  return kept.length > 0 ? (
    <p class="aside">
      Besides who named whom, saved work will hold:{' '}
      <Said phrase={commas(kept.map((name) => [{ name }]))} />.
    </p>
  ) : null;
}

function Outsiders(props: SurveyProps & { told: Warning; count: number }): JSX.Element {
  const { told, count } = props;
  const fates: Record<string, string> = {
    outsiders_keep: 'They can be invited.',
    outsiders_drop: 'They were left out.',
  };
  const isBarred = told.reason === 'outsiders_ineligible';
  return (
    <div class="row">
      <span>
        {counted(count, 'person was', 'people were')} named but did not answer the survey.{' '}
        {fates[told.reason ?? ''] ?? 'They will not be invited.'}
      </span>
      <Button
        kind="quiet"
        onClick={() =>
          answer(props, { option: 'outsiders', value: isBarred ? 'keep' : 'ineligible' })
        }
      >
        {isBarred ? 'Let them be invited' : 'Never invite them'}
      </Button>
    </div>
  );
}

function Read(props: SurveyProps & { work: Work; result: ImportResult }): JSX.Element {
  const { work, survey, result } = props;
  const { summary, warnings } = result;
  const doubts = doubtsIn(result, survey.source.aliases);
  const outsiders = warnings.find(({ code }) => code === 'outsiders');
  const others = work.reading?.warnings.filter(({ code }) => !TOLD_ELSEWHERE.includes(code)) ?? [];
  const advice = (isRoutine: boolean): JSX.Element[] =>
    others
      .filter(
        ({ code, reason }) => (ROUTINE.includes(code) && reason !== 'rows_joined') === isRoutine,
      )
      .map((one) => <Advice {...props} question={questionOf(one, STAFF_READER)} />);
  const tiles = [
    [summary.people, 'people'],
    [summary.edges, summary.layout === 'nominations' ? 'friends named' : 'ties'],
    [summary.peopleWithoutTies, 'with no ties'],
  ] as const;
  const routine = advice(true);
  return (
    <>
      {doubts.length > 0 && <Doubts {...props} doubts={doubts} />}
      <Alerts items={advice(false)} />
      <Card title="What was read">
        <Tiles
          tiles={tiles.map(([count, caption]) => ({ figure: count.toLocaleString('en'), caption }))}
        />
        {outsiders && doubts.every(({ label }) => label) && (
          <Outsiders {...props} told={outsiders} count={summary.outsiders} />
        )}
        <Kept work={work} />
        <OtherNames {...props} />
        {routine.length > 0 && (
          <More title={`What was tidied (${routine.length})`}>
            <ul>
              {routine.map((item) => (
                <li>{item}</li>
              ))}
            </ul>
          </More>
        )}
        <More title="See the network">
          <Picture session={props.session} work={work} />
        </More>
      </Card>
      <SheetCard {...props} />
      <Direction {...props} />
    </>
  );
}

/** Saved work has no file, so nothing is offered that would need one. */
function Reopened({ session, work }: StepProps): JSX.Element {
  const { reading } = work;
  const missing = reading?.warnings.filter(({ code }) => code === 'people_missing') ?? [];
  return (
    <Card title="What was read">
      <Alerts items={missing.map((one) => wordFor(STAFF_READER, one))} />
      <Sentences phrases={describeNetwork(problemOf(work).network, reading?.summary)} />
      <p class="aside">
        Saved work does not hold the sheet. To change how it is read, or to go on with a newer
        survey, give the sheet again. Your rules and rounds stay.
      </p>
      <FileButton
        label="Give the sheet again"
        isMultiple
        onPick={(files) => continueWith(session, files)}
      />
      <More title="See the network">
        <Picture session={session} work={work} />
      </More>
    </Card>
  );
}

export function SurveyStep({ session }: { session: Session }): JSX.Element {
  const { work, survey, draft } = session.state;
  if (draft)
    return (
      <>
        <Heading title="Tell us about the survey" />
        <OpenQuestion session={session} survey={draft} told={draft.questions[0]} />
        <SheetCard session={session} survey={draft} />
        <Drop session={session} />
        {work && (
          <Button onClick={() => session.set({ ...session.state, draft: undefined })}>
            Go back to the work as it was
          </Button>
        )}
      </>
    );
  if (!work) return <Welcome session={session} />;
  return (
    <>
      <Heading title="Check the survey" />
      {survey?.result ? (
        <Read session={session} survey={survey} work={work} result={survey.result} />
      ) : (
        <Reopened session={session} work={work} />
      )}
      <Drop session={session} />
      <div class="next">
        <Button kind="main" onClick={() => session.go('programme')}>
          Next: the programme
        </Button>
      </div>
    </>
  );
}
