// One other way to run the programme, set against the present one.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison, Scenario } from '../../schemas/comparison.js';
import type { Problem } from '../../schemas/problem.js';
import { problemOf } from '../campaign/work.js';
import { wordFor } from '../common/messages/catalogue.js';
import { chance, counted, printable } from '../common/words.js';
import { finding } from '../present/difference.js';
import { rangesOf } from '../present/reading.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { expectedReach, unitOf } from '../present/verdict.js';
import { compute } from './api.js';
import { during } from './dialogs.js';
import { Alerts, Button, Form, Said, Section, Tick } from './parts.js';
import { showReportOf, type SectionProps } from './session.js';
import { RangeFields, SizeFields } from './terms.js';

type Changes = Partial<Omit<Scenario, 'name'>>;

function nameOf(
  { rounds, invitesPerRound }: Problem,
  { model, quotas, fairness }: Changes,
): string {
  const turnout = model?.attendance;
  const parts = [
    `${counted(rounds, 'round')} of ${invitesPerRound}`,
    turnout && `${chance(turnout.min)} to ${chance(turnout.max)} come`,
    quotas && 'no quotas',
    fairness && 'no fairness',
  ];
  return parts.filter(Boolean).join(', ');
}

function Result({
  problem,
  comparison,
}: {
  problem: Problem;
  comparison: Comparison;
}): JSX.Element {
  const { scenarios, stopReason, warnings } = comparison;
  const rows = scenarios.map(({ name, outlook }) => ({
    name,
    ...expectedReach(problem, outlook, true),
  }));
  const alerts = [
    ...(stopReason === 'converged'
      ? []
      : ['The search was cut short, so either may do better than is shown.']),
    ...warnings
      .filter(({ code }) => code.startsWith('quota') || code === 'different_ends')
      .map((one) => printable(wordFor(STAFF_READER, one))),
  ];
  return (
    <>
      <p class="lead">
        In the middle of every range, <Said phrase={finding(scenarios[1], unitOf(problem))} />
      </p>
      <Alerts items={alerts} />
      <table>
        <caption>{rows[0].title}</caption>
        <thead>
          <tr>
            <td />
            {rows[0].tiles.map(({ caption }) => (
              <th>{caption}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, tiles }) => (
            <tr>
              <th scope="row">{name}</th>
              {tiles.map(({ figure }) => (
                <td>{figure}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function WhatIfSection({ work }: SectionProps): JSX.Element {
  const problem = problemOf(work);
  const [changes, setChanges] = useState<Changes>({ invitesPerRound: problem.invitesPerRound + 2 });
  const [comparison, setComparison] = useState<Comparison>();
  const other = { ...problem, ...changes };
  const change = (more: Changes): void => {
    setChanges({ ...changes, ...more });
    setComparison(undefined);
  };
  const compare = async (): Promise<void> => {
    const scenarios = [
      { name: `As now: ${nameOf(problem, {})}` },
      { name: nameOf(other, changes), ...changes },
    ];
    setComparison(
      await during('Comparing', (watcher) =>
        compute('comparison', { ...problem, scenarios }, watcher),
      ),
    );
  };
  const [turnout] = rangesOf(changes.model ?? problem.model).slice(-1);
  return (
    <Section id="what-if" title="What if?">
      <p class="aside">
        See what a change would bring. Your list stays as it is. Both ways are planned afresh, so
        “as now” can differ a little from the figures above.
      </p>
      <Form onSubmit={compare}>
        <SizeFields size={other} least={(problem.history?.length ?? 0) + 1} onChange={change} />
        <RangeFields
          {...turnout}
          onChange={(attendance) => change({ model: { ...problem.model, attendance } })}
        />
        {Boolean(problem.quotas?.length) && (
          <Tick
            isOn={Boolean(changes.quotas)}
            onChange={(isOn) => change({ quotas: isOn ? [] : undefined })}
          >
            Without the quotas
          </Tick>
        )}
        {Boolean(problem.fairness?.aversion) && (
          <Tick
            isOn={Boolean(changes.fairness)}
            onChange={(isOn) => change({ fairness: isOn ? { aversion: 0 } : undefined })}
          >
            Without reaching groups alike
          </Tick>
        )}
        <button>Compare</button>
      </Form>
      <div aria-live="polite">
        {comparison && <Result problem={problem} comparison={comparison} />}
      </div>
      {comparison && (
        <Button onClick={() => showReportOf(async () => ({ ...problem, comparison }))}>
          Print the comparison
        </Button>
      )}
    </Section>
  );
}
