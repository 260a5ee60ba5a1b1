// The programme's size, and what is not known about it, in plain words.
import type { JSX } from 'preact';
import type { Interval, Problem } from '../../schemas/problem.js';
import { assumptionsOf, pointerTo, setRange, standingOf } from '../campaign/work.js';
import { printable } from '../common/words.js';
import { LIMITS } from '../engine/model/limits.js';
import type { Phrase } from '../present/phrase.js';
import { paceOf, rangesOf } from '../present/reading.js';
import { Form, NumberField, Said, Section } from './parts.js';
import { Rules } from './rules.js';
import type { SectionProps } from './session.js';

type Size = Pick<Problem, 'rounds' | 'invitesPerRound'>;

export function SizeFields(props: {
  size: Size;
  /** The fewest rounds that there can be. */
  least: number;
  onChange: (size: Partial<Size>) => void;
}): JSX.Element {
  const { size, least, onChange } = props;
  return (
    <div class="row">
      <NumberField
        label="Rounds of training"
        value={size.rounds}
        min={least}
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

export function TermsSection(props: SectionProps): JSX.Element {
  const { session, work } = props;
  const { problem, history, nextRound } = standingOf(work);
  const { model } = problem;
  const held = history.length;
  return (
    <Section id="terms" title="2. Describe the programme">
      <Form onSubmit={() => session.plan()}>
        <SizeFields
          size={problem}
          least={Math.max(1, held)}
          onChange={(size) =>
            session.amend(size.rounds ? 'the change of rounds' : 'the change of seats', size)
          }
        />{' '}
        {model.totalSteps !== undefined && (
          <NumberField
            label={`${work.inWeeks ? 'Weeks' : 'Steps'} from the first round to the end`}
            value={model.totalSteps}
            min={1}
            max={LIMITS.totalSteps}
            onChange={(totalSteps) =>
              session.amend('the change of the end', {
                model: { ...work.record.start.model, totalSteps },
              })
            }
          />
        )}
        <h3>What nobody knows for sure</h3>
        <p class="aside">
          Make each range as wide as would not surprise you: the list is chosen to do well anywhere
          in it. {paceOf(model, work.inWeeks)} Single ties vary around their kind, so a report’s
          averages can lie inside these ranges.
        </p>
        {rangesOf(model, assumptionsOf(work)).map(({ type, ...range }) => (
          <RangeFields
            key={pointerTo(type)}
            {...range}
            onChange={(interval) =>
              session.change(
                `the change of the range for ${type ?? 'attendance'}`,
                (now) => setRange(now, { type, interval }),
                true,
              )
            }
          />
        ))}
        <Rules {...props} />
        <button class="main">
          {held > 0 && nextRound && !session.state.list ? 'Plan the remaining rounds' : 'Plan'}
        </button>
      </Form>
    </Section>
  );
}
