// Settles names and labels that may be slips. Nothing is joined until staff say so.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportResult } from '../../../schemas/import.js';
import type { Alias, Work } from '../../../schemas/work.js';
import { problemOf } from '../../campaign/work.js';
import { counted } from '../../common/words.js';
import { labelsOf } from '../../engine/model/groups.js';
import { directoryOf } from '../../present/directory.js';
import { neverInvited } from '../../present/people.js';
import { Button, Choice } from '../parts/controls.js';
import { Card, focusOn, More, Name, useRowsDrawn } from '../parts/layout.js';
import { PeopleBox } from '../parts/people.js';
import { reread } from '../session/reading.js';
import type { SurveyProps } from './questions.js';

const MOST_ASKED = 12;

interface Doubt {
  typed: string;
  candidates: string[];
  /** The column that it is a value of, unless it is a person. */
  label?: string;
}

export function doubtsIn(
  { nearMatches = [], nearLabels = [] }: ImportResult,
  aliases: Alias[],
): Doubt[] {
  const settled = new Set(aliases.map(({ typed }) => typed));
  return [
    ...nearMatches.map(({ id, candidates }) => ({ typed: id, candidates })),
    ...nearLabels.map(({ value, ...rest }) => ({ typed: value, ...rest })),
  ].filter(({ typed }) => !settled.has(typed));
}

async function settle({ session, survey }: SurveyProps, added: Alias[]): Promise<void> {
  const meanings = new Map(added.map(({ typed, meant }) => [typed, meant]));
  // The import follows an alias one step, so what stood for a slip now stands for what that means.
  const earlier = survey.source.aliases
    .filter(({ typed }) => !meanings.has(typed))
    .map(({ typed, meant }) => ({ typed, meant: meanings.get(meant) ?? meant }));
  const last = (meant: string): string => meanings.get(meant) ?? meant;
  const now = added.map(({ typed, meant }) => ({ typed, meant: last(meant) }));
  await reread(session, { aliases: [...earlier, ...now] });
}

function DoubtRow(props: SurveyProps & { doubt: Doubt; work: Work; id?: string }): JSX.Element {
  const { typed, candidates, label } = props.doubt;
  const [likeliest, ...others] = candidates;
  // Where ids start afresh in each class, the class and a slash stand before what was written.
  const isScoped =
    !label && props.survey.source.answers.some(({ option }) => option === 'idsWithin');
  const [, place = label, written = typed] = (isScoped && /^(.*?)\/(.*)$/s.exec(typed)) || [];
  const called = (one: string): string =>
    label ? `“${one}”` : directoryOf(props.work).called(one);
  // Their groups help to choose among people with like names.
  const groupsOf = (one: string): string => {
    const person =
      others.length > 0 &&
      !label &&
      problemOf(props.work).network.nodes.find(({ id }) => id === one);
    const groups = person
      ? labelsOf(person).map(([name, value]) => (/^\d+$/.test(value) ? `${name} ${value}` : value))
      : [];
    return groups.join(', ');
  };
  const mean = (meant: string) => async () => {
    await settle(props, [{ typed, meant }]);
    focusOn('first-doubt');
  };
  return (
    <li>
      <p>
        <span class="aside">
          Someone wrote “<Name of={written} />”
          {place && (
            <>
              {' '}
              {label ? 'under' : 'in'} <Name of={place} />
            </>
          )}
          .
        </span>{' '}
        <strong>
          Is this <Name of={called(likeliest)} />?{' '}
          <small>
            <Name of={groupsOf(likeliest)} />
          </small>
        </strong>
      </p>
      <div class="row">
        <Button
          id={props.id}
          label={`Yes: “${typed}” is ${called(likeliest)}`}
          onClick={mean(likeliest)}
        >
          Yes
        </Button>
        <Button
          label={`${label ? 'No, keep it apart' : 'No, someone else'}: “${typed}”`}
          onClick={mean(typed)}
        >
          {label ? 'No, keep it apart' : 'No, someone else'}
        </Button>
        {!label && (
          <Button kind="quiet" label={`Nobody: “${typed}”`} onClick={mean('')}>
            Nobody
          </Button>
        )}
      </div>
      {others.length > 0 && (
        <div class="row offered">
          <span>Or is it</span>
          {others.map((one) => (
            <Button label={`${called(one)} ${groupsOf(one)}, for “${typed}”`} onClick={mean(one)}>
              <Name of={called(one)} />{' '}
              <small>
                <Name of={groupsOf(one)} />
              </small>
            </Button>
          ))}
        </div>
      )}
    </li>
  );
}

export function Doubts(props: SurveyProps & { doubts: Doubt[]; work: Work }): JSX.Element {
  const { doubts } = props;
  const asked = doubts.slice(0, MOST_ASKED);
  const agree = async (): Promise<void> => {
    await settle(
      props,
      asked.map(({ typed, candidates: [meant] }) => ({ typed, meant })),
    );
    focusOn('first-doubt');
  };
  return (
    <Card title={`${counted(doubts.length, 'spelling')} to settle`} isAsking>
      <p class="aside">Nothing is joined until you say so.</p>
      <ul class="doubts">
        {asked.map((doubt, i) => (
          <DoubtRow
            key={`${doubt.label} ${doubt.typed}`}
            {...props}
            doubt={doubt}
            id={i === 0 ? 'first-doubt' : undefined}
          />
        ))}
      </ul>
      <div class="row">
        {asked.length > 1 && (
          <Button onClick={agree}>
            Yes to {asked.length > 2 ? `all ${asked.length} above` : 'both'}
          </Button>
        )}
        {doubts.length > MOST_ASKED && (
          <span class="aside">{doubts.length - MOST_ASKED} more will follow.</span>
        )}
      </div>
    </Card>
  );
}

function Settled({ session, survey }: SurveyProps): JSX.Element {
  const { aliases } = survey.source;
  const drawn = useRowsDrawn(aliases.length);
  return (
    <ul class="chips">
      {aliases.slice(0, drawn).map((alias) => (
        <li key={alias.typed}>
          <span>
            “<Name of={alias.typed} />” is{' '}
            {alias.meant === alias.typed ? 'no slip' : <Name of={alias.meant || 'nobody'} />}
          </span>
          <Button
            kind="quiet"
            label={`Take back: “${alias.typed}”`}
            onClick={() => reread(session, { aliases: aliases.filter((one) => one !== alias) })}
          >
            Take back
          </Button>
        </li>
      ))}
    </ul>
  );
}

/** For a nickname, or words such as "my cousin", which no spelling would find. */
function Strangers(
  props: SurveyProps & { strangers: [string, number][]; work: Work },
): JSX.Element {
  const { strangers } = props;
  const [chosen, setChosen] = useState('');
  const typed = strangers.some(([id]) => id === chosen) ? chosen : strangers[0][0];
  return (
    <>
      <p class="aside">
        Look for nicknames, and for well-liked people who missed the survey. To let one of them be
        invited, give them a row in the sheet, even an empty one.
      </p>
      <div class="row">
        <Choice
          label="Never invited"
          value={typed}
          options={strangers
            .slice(0, 500)
            .map(([id, ties]) => [id, `${id} (${counted(ties, 'tie')})`])}
          onChange={setChosen}
        />
        <Button onClick={() => settle(props, [{ typed, meant: '' }])}>This is nobody</Button>
      </div>
      <PeopleBox
        label="Or this is really"
        verb="Join them"
        isForOne
        directory={directoryOf(props.work)}
        onAdd={([meant]) => settle(props, [{ typed, meant }])}
      />
    </>
  );
}

export function OtherNames(props: SurveyProps & { result: ImportResult; work: Work }): JSX.Element {
  const { aliases } = props.survey.source;
  const asked = new Set(doubtsIn(props.result, aliases).map(({ typed }) => typed));
  const strangers = neverInvited(props.result.network).filter(([id]) => !asked.has(id));
  return (
    <>
      {strangers.length > 0 && (
        <More title={`Who is never invited (${strangers.length})`}>
          <Strangers {...props} strangers={strangers} />
        </More>
      )}
      {aliases.length > 0 && (
        <More title={`Spellings that you have settled (${aliases.length})`}>
          <Settled {...props} />
        </More>
      )}
    </>
  );
}
