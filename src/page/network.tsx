// The first steps: a file, the import's questions about it, and the network as it was read.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Suggestion } from '../../schemas/error.js';
import type { Work } from '../../schemas/work.js';
import { problemOf } from '../campaign/work.js';
import { counted, printable } from '../common/words.js';
import { meaningOf, MEANINGS, questionOf, type Question } from '../present/options.js';
import { neverInvited } from '../present/people.js';
import { commas } from '../present/phrase.js';
import { describeNetwork } from '../present/reading.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { openExample, openFiles, readInto } from './opening.js';
import { Alerts, Button, Choice, Form, Name, Said, Section } from './parts.js';
import { Picture } from './picture.js';
import type { SectionProps, Session } from './session.js';
import { answered, held, type Pending, type Source } from './source.js';

/** Every answer that staff can give. One that needs a value has none yet. */
const ANSWERS = Object.entries(MEANINGS).flatMap(([option, meaning]) =>
  typeof meaning === 'string'
    ? [{ option, value: undefined as string | undefined, text: `${meaning}…` }]
    : Object.entries(meaning).map(([value, text]) => ({ option, value, text })),
);

function FileField(props: {
  label: string;
  isMultiple?: boolean;
  onPick: (files: File[]) => unknown;
}): JSX.Element {
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(input.files ?? [])];
    // Clearing it means that the same file can be chosen again once it has been mended.
    input.value = '';
    if (files.length > 0) props.onPick(files);
  };
  return (
    <label class="button">
      {props.label}
      <input type="file" multiple={props.isMultiple} onChange={onChange} />
    </label>
  );
}

export function FileSection({ session }: { session: Session }): JSX.Element {
  const { work, pending } = session.state;
  return (
    <>
      {!work && !pending && (
        <p class="lead">
          You can train only a few people, and rely on word of mouth for the rest. Give this page a
          survey of who talks to whom, and it says whom to invite, round by round.
        </p>
      )}
      <div class="drop">
        <p>Drop survey sheets (Excel or CSV), a network file or saved work here.</p>
        <div class="row">
          <FileField
            label="Choose a file"
            isMultiple
            onPick={(files) => openFiles(session, files)}
          />
          <Button onClick={() => openExample(session)}>Try an example</Button>
          <a href="app/school.csv" download>
            See the example’s sheet
          </a>
        </div>
      </div>
    </>
  );
}

/** A warning of the import's, then a button for each option that would settle it. */
function Advice({
  question: { text, answers },
  answer,
}: {
  question: Question;
  answer?: (one: Suggestion) => void;
}): JSX.Element {
  return (
    <>
      {printable(text)}
      {answer && answers.length > 0 && (
        <div class="row">
          {answers.map(({ option, value, meaning }) => (
            <Button onClick={() => answer({ option, value })}>{printable(meaning)}</Button>
          ))}
        </div>
      )}
    </>
  );
}

function OtherAnswer({
  first,
  answer,
}: {
  first?: string;
  answer: (one: Suggestion) => void;
}): JSX.Element {
  const [chosen, setChosen] = useState(
    Math.max(
      0,
      ANSWERS.findIndex(({ option }) => option === first),
    ),
  );
  const [text, setText] = useState('');
  const { option, value } = ANSWERS[chosen];
  return (
    <Form onSubmit={() => answer({ option, value: value ?? text })}>
      <div class="row">
        <Choice
          label="Say something else about the file"
          value={String(chosen)}
          options={ANSWERS.map((one, i) => [String(i), one.text])}
          onChange={(i) => setChosen(Number(i))}
        />
        {value === undefined && (
          <label class="field">
            Which
            <input
              required
              value={text}
              onInput={({ currentTarget }) => setText(currentTarget.value)}
            />
          </label>
        )}
        <button>Read it again</button>
      </div>
    </Form>
  );
}

/** The files and the answers so far, any of which can be changed. */
function Given(props: {
  session: Session;
  source: Source;
  base?: Work;
  asked?: string;
  isOpen?: boolean;
}): JSX.Element {
  const { source, asked } = props;
  const { ties, people, answers } = source;
  const read = (next: Source): unknown => readInto(props.session, next, props.base);
  return (
    <>
      <div class="row">
        <span>
          From <Said phrase={commas(ties.map(({ name }) => [{ name }]))} />
          {people && (
            <>
              , with the people in <Name of={people.name} />
            </>
          )}
          .
        </span>
        <FileField
          label={people ? 'Change the list of people' : 'Add a list of people'}
          onPick={async ([file]) => read({ ...source, people: await held(file) })}
        />
      </div>
      <details open={props.isOpen}>
        <summary>Change how the file is read</summary>
        {people && (
          <div class="row">
            {' '}
            {ties.length === 1 && (
              <Button onClick={() => read({ ties: [people], people: ties[0], answers })}>
                Swap the two files
              </Button>
            )}
            <Button onClick={() => read({ ties, answers })}>Leave out the list of people</Button>
          </div>
        )}
        {answers.map((one) => (
          <div class="row" key={one.option}>
            <span>{printable(meaningOf(one))}</span>
            <Button
              label={`Take back: ${meaningOf(one)}`}
              onClick={() => read({ ...source, answers: answers.filter((other) => other !== one) })}
            >
              Take back
            </Button>
          </div>
        ))}
        <OtherAnswer key={asked} first={asked} answer={(one) => read(answered(source, one))} />
      </details>
    </>
  );
}

export function QuestionSection({
  session,
  pending,
}: {
  session: Session;
  pending: Pending;
}): JSX.Element {
  const { source, questions, base } = pending;
  const answer = ({ option, value }: Suggestion): unknown =>
    readInto(session, answered(source, { option, value }), base);
  const isStuck = questions.every(({ answers }) => answers.length === 0);
  const asked = questions.find(({ option }) => option)?.option;
  return (
    <Section
      id="network"
      title={isStuck && !asked ? 'The file could not be read' : 'The file leaves something open'}
    >
      {questions.map(({ text, answers }) => (
        <div class="question">
          {printable(text)}
          {answers.map((one, i) => (
            <Button onClick={() => answer(one)}>
              {printable(one.meaning)}
              {i === 0 && answers.length > 1 && <small> (likeliest)</small>}
            </Button>
          ))}
        </div>
      ))}
      {asked?.endsWith('Column') && (
        <p class="aside">
          The page needs a sheet that says who named whom, or one for each class. A sheet that only
          lists people can be given with it.
        </p>
      )}
      <Given
        session={session}
        source={source}
        base={base}
        asked={asked}
        isOpen={isStuck && asked !== undefined}
      />
      {session.state.work && (
        <Button onClick={() => session.set({ ...session.state, pending: undefined })}>
          Go back to the work as it was
        </Button>
      )}
    </Section>
  );
}

export function NetworkSection({ session, work }: SectionProps): JSX.Element {
  const { source, list } = session.state;
  const [problem, { reading }] = [problemOf(work), work];
  const barred = neverInvited(problem.network);
  const answer =
    source && ((one: Suggestion): unknown => readInto(session, answered(source, one), work));
  return (
    <Section id="network" title="1. Check the network">
      <div class="beside">
        <ul>
          {describeNetwork(problem.network, reading?.summary).map((phrase) => (
            <li>
              <Said phrase={phrase} />
            </li>
          ))}
        </ul>
        <Picture network={problem.network} invitees={list?.next?.invite ?? []} />
      </div>
      <Alerts
        items={
          reading?.warnings.map((warning) => (
            <Advice question={questionOf(warning, STAFF_READER)} answer={answer} />
          )) ?? []
        }
      />
      {barred.length > 0 && (
        <details>
          <summary>Who is never invited</summary>
          <p class="aside">
            Look for misspelt names, and for well-connected people who missed the survey.
          </p>
          <p>
            <Said
              phrase={commas(
                barred.map(([name, ties]) => [{ name }, ` (${counted(ties, 'tie')})`]),
              )}
            />
          </p>
        </details>
      )}
      {source && <Given session={session} source={source} base={work} />}
    </Section>
  );
}
