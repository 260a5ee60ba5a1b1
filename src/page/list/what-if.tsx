// One other way to run the programme, set against the present one.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison } from '../../../schemas/comparison.js';
import type { FairnessEffect } from '../../../schemas/outcome.js';
import type { Problem } from '../../../schemas/problem.js';
import {
  changesIn,
  contrastOf,
  stepsFor,
  variantOf,
  type Variant,
} from '../../campaign/what-if.js';
import { problemOf } from '../../campaign/work.js';
import { wordFor } from '../../common/messages/catalogue.js';
import { chance, counted } from '../../common/words.js';
import { LIMITS } from '../../engine/model/limits.js';
import { finding } from '../../present/difference.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { expectedReach, fairnessNote, unitOf } from '../../present/verdict.js';
import { Button, Form, NumberField, Send, Tick } from '../parts/controls.js';
import { Alerts, Figures, Said } from '../parts/layout.js';
import { RangeFields } from '../programme/ranges.js';
import { endLabel } from '../programme/step.js';
import { compute } from '../session/api.js';
import type { StepProps } from '../session/session.js';

function nameOf(variant: Variant, problem: Problem, unit: string): string {
  const { rounds, invitesPerRound, attendance, end = 0 } = variant;
  const changes = changesIn(variant, problem);
  const parts = [
    rounds > 1 ? `${rounds} rounds of ${invitesPerRound}` : counted(invitesPerRound, 'seat'),
    changes.includes('end') && `over ${counted(end, unit)}`,
    changes.includes('attendance') && `${chance(attendance.min)} to ${chance(attendance.max)} come`,
    !variant.keepsQuotas && 'no quotas',
    !variant.keepsFairness && 'no fairness',
  ];
  return parts.filter(Boolean).join(', ');
}

function Result(props: StepProps & { comparison: Comparison }): JSX.Element {
  const { session, work, comparison } = props;
  const problem = problemOf(work);
  const { scenarios, stopReason, warnings } = comparison;
  const reaches = scenarios.map(({ outlook }) => expectedReach(problem, outlook, true));
  const alerts = [
    ...(stopReason === 'converged'
      ? []
      : ['The search was cut short, so either may do better than is shown.']),
    ...warnings
      .filter(({ code }) => code.startsWith('quota'))
      .map((one) => wordFor(STAFF_READER, one)),
  ];
  return (
    <>
      <p class="lead">
        In the middle of every range, <Said phrase={finding(scenarios[1], unitOf(problem))} />
      </p>
      <Alerts items={alerts} />
      <Figures
        caption={reaches[0].title}
        headings={['', ...reaches[0].tiles.map(({ caption }) => caption)]}
        rows={scenarios.map(({ name }, i) => ({
          name: [name],
          cells: reaches[i].tiles.map(({ figure }) => figure),
        }))}
      />
      <p class="aside">
        Both ways are planned afresh, so “as now” can differ a little from the list’s own figures.
      </p>
      <Button onClick={() => session.print('comparison', { ...problem, comparison })}>
        Print the comparison
      </Button>
    </>
  );
}

export function WhatIf(props: StepProps): JSX.Element {
  const { session, work } = props;
  const problem = problemOf(work);
  const unit = work.inWeeks ? 'week' : 'step';
  const [variant, setVariant] = useState(() => variantOf(problem));
  const [answer, setAnswer] = useState<{ comparison?: Comparison; fairness?: FairnessEffect }>({});
  const change = (more: Partial<Variant>): void => {
    setVariant({ ...variant, ...more });
    setAnswer({});
  };
  const changes = changesIn(variant, problem);
  const { now, other, laterEnd } = contrastOf(work, variant);
  const compare = async (): Promise<void> => {
    // The list has measured what fairness alone costs, and a second measurement would only differ by noise.
    const fairness = session.state.list?.verdict?.fairness;
    if (fairness && changes.join() === 'keepsFairness') return setAnswer({ fairness });
    const scenarios = [
      { name: `As now: ${nameOf(variantOf(problem), problem, unit)}`, ...now },
      { name: nameOf(variant, problem, unit), ...other },
    ];
    setAnswer({
      comparison: await session.during('Comparing', (watcher) =>
        compute('comparison', { ...problem, scenarios }, watcher),
      ),
    });
  };
  return (
    <Form>
      <p class="aside">
        These are your present settings. Change any of them to see what that would bring. Your list
        stays as it is.
        {!work.inWeeks &&
          variant.end !== undefined &&
          ' In each step, everyone who has heard has one chance to tell each friend.'}
      </p>
      <div class="row">
        <NumberField
          label="Rounds of training"
          value={variant.rounds}
          min={(problem.history?.length ?? 0) + 1}
          max={LIMITS.rounds}
          onChange={(rounds) => change({ rounds })}
        />
        <NumberField
          label="Seats in each round"
          value={variant.invitesPerRound}
          min={1}
          max={LIMITS.invitesPerRound}
          onChange={(invitesPerRound) => change({ invitesPerRound })}
        />
        {variant.end !== undefined && (
          <NumberField
            label={endLabel(work.inWeeks)}
            value={variant.end}
            min={0}
            least={changes.includes('end') ? stepsFor(variant.rounds, problem) : 0}
            max={LIMITS.totalSteps}
            onChange={(end) => change({ end })}
          />
        )}
      </div>
      {laterEnd !== undefined && (
        <p class="aside">
          So many rounds take {counted(laterEnd, unit)}. To be fair, both ways are counted at that
          later end.
        </p>
      )}
      <RangeFields
        event={['that an invitee comes']}
        interval={variant.attendance}
        onChange={(attendance) => change({ attendance })}
      />
      {Boolean(problem.quotas?.length) && (
        <Tick isOn={!variant.keepsQuotas} onChange={(isOn) => change({ keepsQuotas: !isOn })}>
          Without the quotas
        </Tick>
      )}
      {Boolean(problem.fairness?.aversion) && (
        <Tick isOn={!variant.keepsFairness} onChange={(isOn) => change({ keepsFairness: !isOn })}>
          Without reaching groups alike
        </Tick>
      )}
      <div class="row">
        <Send isOff={changes.length === 0} onClick={compare}>
          Compare
        </Send>
      </div>
      <div aria-live="polite">
        {answer.comparison && <Result {...props} comparison={answer.comparison} />}
        {answer.fairness && (
          <p class="lead">
            <Said phrase={fairnessNote(problem, answer.fairness)} />
          </p>
        )}
      </div>
    </Form>
  );
}
