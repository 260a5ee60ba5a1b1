// Rules on who may lead: quotas, fairness, and people who must not be asked.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Network } from '../../schemas/network.js';
import type { Quota } from '../../schemas/problem.js';
import type { Settings } from '../campaign/record.js';
import { allow, amend, bar, problemOf, standingOf, USUAL_AVERSION } from '../campaign/work.js';
import { tally } from '../common/tally.js';
import { labelOf, labelsOf } from '../engine/model/groups.js';
import { hasUncounted, UNCOUNTED } from '../present/reading.js';
import { choose } from './dialogs.js';
import { withLabel } from './opening.js';
import { Button, Choice, Name, NumberField, PersonField, Tick } from './parts.js';
import type { SectionProps } from './session.js';

const AVERSIONS = new Map([
  [1, 'A little'],
  [USUAL_AVERSION, 'Firmly'],
  [8, 'Above all'],
]);

/** Each value of a label with its number of people, in order. */
function valuesOf({ nodes }: Network, label: string): [value: string, people: number][] {
  return tally(nodes.map((node) => labelOf(node, label))).sort(([a], [b]) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
}

function QuotaRow(props: {
  quota: Quota;
  network: Network;
  onChange: (quota?: Quota) => void;
}): JSX.Element {
  const { quota, onChange } = props;
  const { label, value, min, max, per = 'round' } = quota;
  const values = new Map([[value, 0], ...valuesOf(props.network, label)]);
  return (
    <fieldset class="rule">
      <legend>
        A quota on <Name of={label} />
      </legend>
      <div class="row">
        <Choice
          label="Group"
          value={value}
          options={[...values].map(([one, people]) => [one, `${one} (${people})`])}
          onChange={(value) => onChange({ ...quota, value })}
        />
        <NumberField
          label="At least"
          value={min}
          min={0}
          isOptional={max !== undefined}
          onChange={(min) => onChange({ ...quota, min })}
        />
        <NumberField
          label="At most"
          value={max}
          min={min ?? 0}
          isOptional={min !== undefined}
          onChange={(max) => onChange({ ...quota, max })}
        />
        <Choice
          label="Counted"
          value={per}
          options={[
            ['round', 'in each round'],
            ['campaign', 'over all rounds'],
          ]}
          onChange={(per) => onChange({ ...quota, per: per as Quota['per'] })}
        />
        <Button label={`Remove the quota on ${label} ${value}`} onClick={() => onChange()}>
          Remove
        </Button>
      </div>
    </fieldset>
  );
}

function NewRule({ session, work }: SectionProps): JSX.Element {
  const [problem, { reading }] = [problemOf(work), work];
  const kept = new Set(problem.network.nodes.flatMap(labelsOf).map(([label]) => label));
  const { columns = [], layout } = (session.state.source && reading?.summary) ?? {};
  const unused = columns.filter(
    ({ role, table }) => role === 'unused' && (table === 'nodes' || layout === 'nominations'),
  );
  const labels = [...new Set([...kept, ...unused.map(({ name }) => name)])].sort();
  const [chosen, setChosen] = useState('');
  const label = labels.includes(chosen) ? chosen : labels[0];
  if (labels.length === 0)
    return (
      <p class="aside">
        For quotas or fairness, give a sheet with a column such as gender or year for each person.
      </p>
    );

  const add = async (rule: (value: string) => Settings): Promise<void> => {
    const labelled = kept.has(label) ? work : await withLabel(session, label);
    if (!labelled) return;
    const [largest] = valuesOf(problemOf(labelled).network, label).sort((a, b) => b[1] - a[1]);
    if (largest) session.change('the new rule', () => amend(labelled, rule(largest[0])));
    else await choose('That column cannot be used', ['It is blank for everyone.'], ['Close']);
  };
  return (
    <div class="row">
      <Choice
        label="A new rule about"
        value={label}
        options={labels.map((one) => [one, one])}
        onChange={setChosen}
      />
      <Button
        onClick={() =>
          add((value) => ({ quotas: [...(problem.quotas ?? []), { label, value, min: 1 }] }))
        }
      >
        Add a quota
      </Button>
      <Button onClick={() => add(() => ({ fairness: { label, aversion: USUAL_AVERSION } }))}>
        Reach its groups alike
      </Button>
    </div>
  );
}

function Barred({ session, work }: SectionProps): JSX.Element {
  const { problem, unavailable: barred } = standingOf(work);
  const check = (id: string): string | undefined =>
    problem.network.nodes.some((node) => node.id === id && node.eligible === false)
      ? 'This person is never invited as it is.'
      : undefined;
  return (
    <>
      <PersonField
        id="barred"
        label="Someone who must not be invited"
        network={problem.network}
        check={check}
        onPick={(id) => session.change(`barring ${id}`, (now) => bar(now, [id]))}
      />
      {barred.map((id) => (
        <div class="row" key={id}>
          <span>
            <Name of={id} /> will not be invited.
          </span>
          <Button
            label={`Allow ${id}`}
            onClick={() => session.change(`allowing ${id}`, (now) => allow(now, id))}
          >
            Allow
          </Button>
        </div>
      ))}
    </>
  );
}

export function Rules(props: SectionProps): JSX.Element {
  const { session, work } = props;
  const { network, model, quotas = [], fairness } = problemOf(work);
  const setQuota = (at: number, quota?: Quota): void =>
    session.amend(`the ${quota ? 'change to' : 'removal of'} quota ${at + 1} of ${quotas.length}`, {
      quotas: quota ? quotas.with(at, quota) : quotas.toSpliced(at, 1),
    });
  const aversion = fairness?.aversion ?? 0;
  const strengths = new Map([[aversion, `${aversion} out of 10`], ...AVERSIONS]);
  return (
    <>
      <h3>Rules on who may lead</h3>
      <NewRule {...props} />
      {quotas.map((quota, at) => (
        <QuotaRow
          key={`${at} of ${quotas.length}`}
          quota={quota}
          network={network}
          onChange={(changed) => setQuota(at, changed)}
        />
      ))}
      {fairness && aversion > 0 && (
        <fieldset class="rule">
          <legend>
            Reach the groups of “<Name of={fairness.label ?? ''} />” alike, even if fewer people
            hear in all
          </legend>
          <div class="row">
            <Choice
              label="How much"
              value={String(aversion)}
              options={[...strengths]
                .sort(([a], [b]) => a - b)
                .map(([value, text]) => [String(value), text])}
              onChange={(value) =>
                session.amend('the change to fairness', {
                  fairness: { ...fairness, aversion: Number(value) },
                })
              }
            />
            <Button
              label="Remove the rule on fairness"
              onClick={() => session.amend('the removal of fairness', { fairness: undefined })}
            >
              Remove
            </Button>
          </div>
          {hasUncounted(problemOf(work)) && <p class="aside">{UNCOUNTED}</p>}
        </fieldset>
      )}
      <Barred {...props} />
      <Tick
        isOn={model.maxInvitesPerPerson !== 1}
        onChange={(isOn) =>
          session.amend('the change on inviting again', {
            model: { ...model, maxInvitesPerPerson: isOn ? undefined : 1 },
          })
        }
      >
        Someone who stays away may be invited again
      </Tick>
    </>
  );
}
