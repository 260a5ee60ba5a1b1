// The sheet's own first rows, with what each column was taken for, and the rarer ways to read a file.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Suggestion } from '../../../schemas/common.js';
import { printable } from '../../common/words.js';
import {
  answered,
  roleInWords,
  sheetFrom,
  without,
  withRole,
  type Sheet,
} from '../../present/columns.js';
import { meaningOf, MEANINGS, type OptionName } from '../../present/options.js';
import { commas } from '../../present/phrase.js';
import { Button, Choice, FileButton, Menu, TextField } from '../parts/controls.js';
import { Card, More, Name, Said, Scroller, useRowsDrawn } from '../parts/layout.js';
import { KEPT_COLUMNS, reread } from '../session/reading.js';
import { held } from '../session/source.js';
import type { SurveyProps } from './questions.js';

const ROWS_SHOWN = 5;

/** The options that no column's menu sets, by topic. */
const TOPICS: [string, OptionName[]][] = [
  [
    'Close and distant friends',
    ['strength', 'strongFrom', 'strongUpTo', 'strongTypes', 'minWeight', 'tieColumn', 'tieValues'],
  ],
  [
    'People and their names',
    [
      'outsiders',
      'mergeSimilarIds',
      'mergeRepeatedIds',
      'splitRepeatedIds',
      'mergeSimilarLabels',
      'idColumn',
      'idsWithin',
      'nobody',
      'listSeparator',
      'fillDown',
    ],
  ],
  ['Tabs', ['sheet', 'sheetLabel', 'nodesSheet', 'skipHidden']],
  [
    'Rows, headings and characters',
    [
      'layout',
      'respondentColumn',
      'nominations',
      'header',
      'headerRows',
      'skipRows',
      'separator',
      'decimal',
      'encoding',
      'comments',
    ],
  ],
];

/** What each option with a few values is about. */
const ABOUT: Partial<Record<OptionName, string>> = {
  strength: 'What makes a tie strong',
  outsiders: 'People who did not answer',
  mergeSimilarIds: 'Names that are spelt alike',
  mergeRepeatedIds: 'Someone who answered twice',
  splitRepeatedIds: 'Two people with one name',
  mergeSimilarLabels: 'Groups that are spelt alike',
  fillDown: 'Rows with no name',
  skipHidden: 'Hidden rows',
  layout: 'What a row is',
  header: 'The first row',
  separator: 'Between cells',
  decimal: 'Fractions',
  comments: 'Comments',
};

function SheetTable(props: SurveyProps & { sheet: Sheet; label: string }): JSX.Element {
  const { session, survey, sheet } = props;
  const columns = sheet.columns.slice(0, useRowsDrawn(sheet.columns.length));
  const rows = columns[0].cells.slice(0, ROWS_SHOWN);
  const styleOf = ({ role }: Sheet['columns'][number]): string =>
    role === 'unused' ? 'unused' : 'used';
  return (
    <Scroller label={props.label}>
      <table class="sheet">
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" class={styleOf(column)}>
                <div title={printable(column.heading)}>
                  <Name of={column.heading} />
                </div>
                {sheet.roles.length > 0 && (
                  <Menu
                    label={`The column “${column.heading}” is`}
                    value={column.role}
                    options={[...new Set([...sheet.roles, column.role])].map((one) => [
                      one,
                      roleInWords(one),
                    ])}
                    onChange={(role) =>
                      reread(session, {
                        answers: withRole(survey.source.answers, sheet, column, role),
                      })
                    }
                  />
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((_, row) => (
            <tr>
              {columns.map((column) => (
                <td class={styleOf(column)}>
                  <Name of={column.cells[row]} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function valueIn(answers: Suggestion[], name: string): string {
  return answers.flatMap(({ option, value }) => (option === name ? value : [])).join();
}

function Option({ session, survey, option }: SurveyProps & { option: OptionName }): JSX.Element {
  const { answers } = survey.source;
  const given = valueIn(answers, option);
  const [typed, setTyped] = useState(given);
  const set = (value: string): unknown =>
    reread(session, {
      answers: value ? answered(answers, { option, value }) : without(answers, option),
    });
  const meaning = MEANINGS[option];
  return typeof meaning === 'string' ? (
    <TextField
      label={meaning}
      value={typed}
      onInput={setTyped}
      onDone={(text) => set(text.trim())}
    />
  ) : (
    <Choice
      label={ABOUT[option] ?? option}
      value={given}
      options={[['', 'As usual'], ...Object.entries(meaning)]}
      onChange={set}
    />
  );
}

function Options(props: SurveyProps): JSX.Element {
  const { session, survey } = props;
  const { answers } = survey.source;

  return (
    <>
      {TOPICS.map(([topic, options]) => (
        <More title={topic}>
          <div class="row">
            {options.map((option) => (
              <Option key={`${option} ${valueIn(answers, option)}`} {...props} option={option} />
            ))}
          </div>
        </More>
      ))}
      <ul class="chips">
        {answers.map((one) => (
          <li>
            <span>{printable(meaningOf(one))}</span>
            <Button
              kind="quiet"
              label={`Take back: ${meaningOf(one)}`}
              onClick={() => reread(session, { answers: answers.filter((other) => other !== one) })}
            >
              Take back
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function SheetCard(props: SurveyProps): JSX.Element {
  const { session, survey } = props;
  const { source, result, rows, peopleRows } = survey;
  const { ties, people, answers } = source;
  const summary = result?.summary;
  const isTable = !summary || ['text', 'xlsx'].includes(summary.format);
  const own = sheetFrom('edges', isTable ? rows : [], answers, isTable ? summary : undefined);
  const listed = summary && sheetFrom('nodes', peopleRows, answers, summary);
  const tabs = summary?.sheet?.split(',') ?? [];
  // What is known of a person comes from the list of people, if there is one.
  const withPeople = (changes: Partial<typeof source>): unknown =>
    reread(session, { ...changes, isCarried: true, unchosen: people ? [] : KEPT_COLUMNS });
  return (
    <Card title="Your sheet">
      <p class="aside">
        From <Said phrase={commas(ties.map(({ name }) => [{ name }]))} />
        {tabs.length > 1 && `, ${tabs.length} tabs read as one`}
        {people && (
          <>
            , with the people in <Name of={people.name} />
          </>
        )}
        .{' '}
        {own.columns.length > 0 &&
          'If a column was taken for the wrong thing, change it under its heading. A column that is not used is never kept.'}
      </p>
      {own.columns.length > 0 && (
        <SheetTable {...props} sheet={own} label="The first rows of the survey" />
      )}
      {listed && listed.columns.length > 0 && (
        <>
          <h4>The list of people</h4>
          <SheetTable {...props} sheet={listed} label="The first rows of the list of people" />
        </>
      )}
      <div class="row">
        <FileButton
          label="Add more files of the survey"
          isMultiple
          onPick={async (files) =>
            reread(session, {
              ties: [...ties, ...(await Promise.all(files.map(held)))],
              unchosen: answers.some(({ option }) => option === 'sheetLabel') ? [] : ['sheetLabel'],
            })
          }
        />
        <FileButton
          label={people ? 'Change the list of people' : 'Add a list of people'}
          onPick={async ([file]) => withPeople({ people: await held(file) })}
        />
        {people && (
          <Button onClick={() => withPeople({ people: undefined })}>
            Leave out the list of people
          </Button>
        )}
        {people && ties.length === 1 && (
          <Button onClick={() => withPeople({ ties: [people], people: ties[0] })}>
            Swap the two files
          </Button>
        )}
      </div>
      <More title="More ways to read the file">
        <Options {...props} />
      </More>
    </Card>
  );
}
