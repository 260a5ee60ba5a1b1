// What nobody knows for sure, for those who want to say.
import type { JSX } from 'preact';
import type { Interval } from '../../../schemas/problem.js';
import { amend, assumptionsOf, problemOf, setRange } from '../../campaign/work.js';
import { printable } from '../../common/words.js';
import { plain, type Phrase } from '../../present/phrase.js';
import { paceOf, rangesOf, type Range } from '../../present/reading.js';
import { asPercent, asShare, NumberField } from '../parts/controls.js';
import { Said } from '../parts/layout.js';
import type { StepProps } from '../session/session.js';

export function RangeFields(props: {
  event: Phrase;
  interval: Interval;
  reason?: string;
  onChange: (interval: Interval) => void;
}): JSX.Element {
  const { event, interval, reason, onChange } = props;
  const field = (end: keyof Interval, label: string): JSX.Element => (
    <NumberField
      label={label}
      value={asPercent(interval[end])}
      min={0}
      max={100}
      least={end === 'max' ? asPercent(interval.min) : 0}
      step="any"
      onChange={(percent) => onChange({ ...interval, [end]: asShare(percent) })}
    />
  );
  return (
    <fieldset>
      <legend>
        The chance <Said phrase={event} />
      </legend>
      <div class="row">
        {field('min', 'At least (%)')}
        {field('max', 'At most (%)')}
        {reason && <span class="aside">{printable(reason)}</span>}
      </div>
    </fieldset>
  );
}

export function Ranges({ session, work }: StepProps): JSX.Element {
  const { model } = problemOf(work);
  const set = ({ type, isReinforcement, event }: Range, interval: Interval): void =>
    session.change(
      `the change to the chance ${plain(event)}`,
      (now) =>
        isReinforcement
          ? amend(now, { model: { ...model, reinforcement: interval } })
          : setRange(now, { type, interval }),
      true,
    );
  return (
    <>
      <p class="aside">
        Make each range as wide as would not surprise you: the list is chosen to do well anywhere in
        it. {paceOf(model, work.inWeeks)}
      </p>
      {rangesOf(model, assumptionsOf(work)).map((range) => (
        <RangeFields key={plain(range.event)} {...range} onChange={(one) => set(range, one)} />
      ))}
    </>
  );
}
