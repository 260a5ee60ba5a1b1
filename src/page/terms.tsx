// The programme's size, and what is not known about it, in plain words.
import type { JSX } from 'preact';
import type { Interval, Problem } from '../../schemas/problem.js';
import { printable } from '../common/words.js';
import { LIMITS } from '../engine/model/limits.js';
import type { Phrase } from '../present/phrase.js';
import { paceOf, pointerTo, rangesOf } from '../present/reading.js';
import { withInterval } from '../campaign/work.js';
import { roundsHeld, type Step } from './campaign.js';
import { Form, NumberField, Said, Section } from './parts.js';
import { Rules } from './rules.js';

type Size = Pick<Problem, 'rounds' | 'invitesPerRound'>;

export function SizeFields(props: {
  size: Size;
  held: number;
  onChange: (size: Partial<Size>) => void;
}): JSX.Element {
  const { size, held, onChange } = props;
  return (
    <div class="row">
      <NumberField
        label="Rounds of training"
        value={size.rounds}
        min={held + 1}
        max={LIMITS.rounds}
        onChange={(rounds) => onChange({ rounds })}
      />
      <NumberField
        label="Seats in each round"
        value={size.invitesPerRound}
        min={1}
        max={LIMITS.invitesPerRound}
        onChange={(invitesPerRound) => onChange({ invitesPerRound })}
      />
    </div>
  );
}

export function RangeFields(props: {
  event: Phrase;
  interval: Interval;
  reason?: string;
  onChange: (interval: Interval) => void;
}): JSX.Element {
  const { event, interval, reason, onChange } = props;
  const [min, max] = [interval.min, interval.max].map((end) => Number((100 * end).toFixed(8)));
  const set =
    (end: keyof Interval) =>
    (percent = 0) =>
      onChange({ ...interval, [end]: Number((percent / 100).toFixed(10)) });
  return (
    <fieldset class="range">
      <legend>
        The chance <Said phrase={event} />
      </legend>
      <div class="row">
        <NumberField
          label="At least (%)"
          value={min}
          min={0}
          max={100}
          step="any"
          onChange={set('min')}
        />
        <NumberField
          label="At most (%)"
          value={max}
          min={min}
          max={100}
          step="any"
          onChange={set('max')}
        />
        {reason && <span class="aside">{printable(reason)}</span>}
      </div>
    </fieldset>
  );
}

export function TermsSection(step: Step): JSX.Element {
  const { campaign, work } = step;
  const { model } = work.problem;
  const setRange = (type: string | undefined, interval: Interval): void =>
    campaign.change(({ problem, reading, ...rest }) => ({
      ...rest,
      problem: { ...problem, model: withInterval(problem.model, type, interval) },
      reading: reading && {
        ...reading,
        assumptions: reading.assumptions.filter(({ pointer }) => pointer !== pointerTo(type)),
      },
    }));
  const held = roundsHeld(work);
  return (
    <Section id="terms" title="2. Describe the programme">
      <Form onSubmit={() => campaign.plan()}>
        <SizeFields size={work.problem} held={held} onChange={(size) => campaign.amend(size)} />
        <h3>What nobody knows for sure</h3>
        <p class="aside">
          Make each range as wide as would not surprise you: the list is chosen to do well anywhere
          in it. {paceOf(model)} Single ties vary around their kind, so a report’s averages can lie
          inside these ranges.
        </p>
        {rangesOf(model, work.reading?.assumptions).map(({ type, ...range }) => (
          <RangeFields
            key={pointerTo(type)}
            {...range}
            onChange={(interval) => setRange(type, interval)}
          />
        ))}
        <Rules {...step} />
        <button class="main">
          {held > 0 && !work.plan ? 'Plan the remaining rounds' : 'Plan'}
        </button>
      </Form>
    </Section>
  );
}
