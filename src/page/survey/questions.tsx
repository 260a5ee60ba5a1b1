// What a file leaves open, asked one question at a time.
import type { JSX } from 'preact';
import type { Suggestion } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import type { ImportResult } from '../../../schemas/import.js';
import { printable } from '../../common/words.js';
import { answered } from '../../present/columns.js';
import { askedOf, directionIn, inBrief } from '../../present/asking.js';
import type { Question } from '../../present/options.js';
import { Button, Cards } from '../parts/controls.js';
import { Card, Said } from '../parts/layout.js';
import { reread } from '../session/reading.js';
import type { Session } from '../session/session.js';
import type { Survey } from '../session/source.js';

export interface SurveyProps {
  session: Session;
  survey: Survey;
}

export function answer({ session, survey }: SurveyProps, given: Suggestion): Promise<boolean> {
  return reread(session, { answers: answered(survey.source.answers, given) });
}

/** A warning of the import's, then a button for each option that would settle it. */
export function Advice(props: SurveyProps & { question: Question }): JSX.Element {
  const { text, answers } = props.question;
  return (
    <>
      {printable(text)}
      {answers.length > 0 && (
        <div class="row">
          {answers.map((one) => (
            <Button onClick={() => answer(props, one)}>
              {printable(inBrief(one) ?? one.meaning)}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

export function OpenQuestion(props: SurveyProps & { told: FieldError }): JSX.Element {
  const { told, survey } = props;
  const { title, text, ways } = askedOf(told, survey.result);
  return (
    <Card id="question" title={title} isAsking>
      <p>
        <Said phrase={text} />
      </p>
      <div class="answers">
        {ways.map((way) => (
          <Button onClick={() => answer(props, way)}>
            <strong>
              <Said phrase={way.words} />
            </strong>{' '}
            <small>{way.note}</small>
          </Button>
        ))}
      </div>
      {ways.length === 0 && (
        <p class="aside">
          {survey.rows.length > 0
            ? 'Say below what each column is, or mend the sheet and give it again.'
            : 'Mend the file, or give another.'}{' '}
          The page needs a sheet that says who named whom. One that only lists people can be given
          with it.
        </p>
      )}
    </Card>
  );
}

/** The answer on who influences whom, which can be changed. */
export function Direction(props: SurveyProps & { result: ImportResult }): JSX.Element | null {
  const direction = directionIn(props.result);
  if (!direction) return null;
  const { title, text, ways, chosen } = direction;
  return (
    <Card title={title}>
      <p>
        <Said phrase={text} />
      </p>
      <Cards
        legend="The message is most likely to pass this way"
        value={chosen}
        options={ways.map(({ words, note }, i) => [i, <Said phrase={words} />, note])}
        onChange={(i) => answer(props, ways[i])}
      />
    </Card>
  );
}
