// Rules on who may lead: a balance among groups, quotas and fairness.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem, Quota } from '../../../schemas/problem.js';
import type { Work } from '../../../schemas/work.js';
import { invitableGroups, quotaFor, type Amount, type StatedQuota } from '../../campaign/shares.js';
import { quotasOfBalance, restate, statedOf, type Balance } from '../../campaign/stated.js';
import { amend, problemOf, USUAL_AVERSION } from '../../campaign/work.js';
import { describeQuota } from '../../common/messages/rule-words.js';
import { printable } from '../../common/words.js';
import { commas } from '../../present/phrase.js';
import { hasUncounted, UNCOUNTED } from '../../present/reading.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { asPercent, asShare, Button, Choice, NumberField } from '../parts/controls.js';
import { Name, Said } from '../parts/layout.js';
import type { StepProps } from '../session/session.js';
import { columnsOf, keepColumn } from './columns.js';

const AVERSIONS = new Map([
  [1, 'A little'],
  [USUAL_AVERSION, 'Firmly'],
  [8, 'Above all'],
]);

function inOrder<Row extends [string, unknown]>(rows: Row[]): Row[] {
  return rows.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
}

function QuotaRow(props: {
  quota: StatedQuota;
  problem: Problem;
  onChange: (quota?: StatedQuota) => void;
}): JSX.Element {
  const { quota, problem, onChange } = props;
  const { label, value, min, max, per = 'round' } = quota;
  const groups = new Map([[value, 0], ...invitableGroups(label, problem)]);
  const isShare = typeof (min ?? max) === 'object';
  const counted = quotaFor(quota, problem);
  const numberOf = (amount?: Amount): number | undefined =>
    typeof amount === 'object' ? asPercent(amount.share) : amount;
  const bound = (end: 'min' | 'max', words: string, other?: Amount): JSX.Element => (
    <NumberField
      label={isShare ? `${words} (%)` : words}
      value={numberOf(quota[end])}
      min={0}
      max={isShare ? 100 : undefined}
      least={end === 'max' ? numberOf(min) : 0}
      step={isShare ? 'any' : undefined}
      onChange={(number) =>
        onChange({ ...quota, [end]: isShare ? { share: asShare(number) } : number })
      }
      onClear={other === undefined ? undefined : () => onChange({ ...quota, [end]: undefined })}
    />
  );
  const seats = problem.invitesPerRound * (per === 'campaign' ? problem.rounds : 1);
  const asShares = (people?: number): Amount | undefined =>
    people === undefined
      ? undefined
      : { share: Math.min(1, Math.round((100 * people) / seats) / 100) };
  return (
    <fieldset class="rule">
      <legend>
        A quota on <Name of={label} />
      </legend>
      <div class="row">
        <Choice
          label="Group"
          value={value}
          options={inOrder([...groups]).map(([one, people]) => [one, `${one} (${people})`])}
          onChange={(value) => onChange({ ...quota, value })}
        />
        <Choice
          label="Given as"
          value={isShare ? 'share' : 'people'}
          options={[
            ['people', 'people'],
            ['share', 'a share of the seats'],
          ]}
          onChange={(unit) =>
            onChange(
              unit === 'share'
                ? { ...quota, min: asShares(counted.min), max: asShares(counted.max) }
                : counted,
            )
          }
        />
        {bound('min', 'At least', max)}
        {bound('max', 'At most', min)}
        {(problem.rounds > 1 || per === 'campaign') && (
          <Choice
            label="Counted"
            value={per}
            options={[
              ['round', 'in each round'],
              ['campaign', 'over all rounds'],
            ]}
            onChange={(per) => onChange({ ...quota, per: per as Quota['per'] })}
          />
        )}
        <Button
          kind="quiet"
          label={`Remove the quota on ${label} ${value}`}
          onClick={() => onChange()}
        >
          Remove
        </Button>
      </div>
      {isShare && <p class="aside">That is {printable(describeQuota(counted, STAFF_READER))}.</p>}
      {groups.get(value) === 0 && (
        <p class="fault">
          Nobody in this group can be invited. Choose another, or remove the quota.
        </p>
      )}
    </fieldset>
  );
}

function BalanceRow(props: {
  balance: Balance;
  problem: Problem;
  onRemove: () => void;
}): JSX.Element {
  const { balance, problem } = props;
  const quotas = quotasOfBalance(balance, problem);
  const title = balance.how === 'mirror' ? 'Mirror the school by' : 'One from each';
  const least = inOrder(quotas.map(({ value, min }): [string, unknown] => [value, min]));
  const scope =
    problem.rounds === 1
      ? ''
      : quotas[0]?.per === 'campaign'
        ? ' over all rounds'
        : ' in each round';
  return (
    <fieldset class="rule">
      <legend>
        {title} <Name of={balance.label} />
      </legend>
      <div class="row">
        <span class="aside">
          {quotas.length === 0 ? (
            'With so few seats, no group’s share comes to a whole person, so this does nothing yet.'
          ) : (
            <>
              At least{scope}:{' '}
              <Said phrase={commas(least.map(([name, min]) => [{ name }, ` (${min})`]))} />.
            </>
          )}
        </span>
        <Button kind="quiet" label={`Remove: ${title} ${balance.label}`} onClick={props.onRemove}>
          Remove
        </Button>
      </div>
    </fieldset>
  );
}

function FairnessRow({ session, work }: StepProps): JSX.Element | null {
  const problem = problemOf(work);
  const { fairness } = problem;
  if (!fairness?.aversion) return null;
  const strengths = new Map([[fairness.aversion, `${fairness.aversion} out of 10`], ...AVERSIONS]);
  return (
    <fieldset class="rule">
      <legend>
        Reach the groups of <Name of={fairness.label ?? ''} /> alike, even if fewer people hear in
        all
      </legend>
      <div class="row">
        <Choice
          label="How much"
          value={String(fairness.aversion)}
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
          kind="quiet"
          label="Remove the rule on fairness"
          onClick={() => session.amend('the removal of fairness', { fairness: undefined })}
        >
          Remove
        </Button>
      </div>
      {hasUncounted(problem) && <p class="aside">{UNCOUNTED}</p>}
    </fieldset>
  );
}

function NewRule({ session, work }: StepProps): JSX.Element {
  const columns = columnsOf(work);
  const [chosen, setChosen] = useState('');
  if (columns.length === 0)
    return (
      <p class="aside">
        For quotas or fairness, give a sheet with a column such as gender or year for each person.
      </p>
    );
  const [label] = columns.find(([one]) => one === chosen) ?? columns[0];
  const adding = (rule: (work: Work) => Work) => async () =>
    (await keepColumn(session, label)) && session.change('the new rule', rule);
  const balance = (how: Balance['how']) => (now: Work) =>
    restate(now, {
      balances: [...statedOf(now).balances.filter((one) => one.label !== label), { label, how }],
    });
  const quota = (now: Work): Work => {
    const [[value] = ['?']] = invitableGroups(label, problemOf(now)).sort((a, b) => b[1] - a[1]);
    return restate(now, { quotas: [...statedOf(now).quotas, { label, value, min: 1 }] });
  };
  return (
    <div class="row tools">
      <Choice label="A new rule about" value={label} options={columns} onChange={setChosen} />
      <Button onClick={adding(balance('mirror'))}>Mirror the school</Button>
      <Button onClick={adding(balance('oneEach'))}>One from each</Button>
      <Button onClick={adding(quota)}>Add a quota</Button>
      <Button
        onClick={adding((now) => amend(now, { fairness: { label, aversion: USUAL_AVERSION } }))}
      >
        Reach its groups alike
      </Button>
    </div>
  );
}

export function Rules(props: StepProps): JSX.Element {
  const { session, work } = props;
  const problem = problemOf(work);
  const { quotas, balances } = statedOf(work);
  const setQuota = (at: number, quota?: StatedQuota): void =>
    session.change(
      `the ${quota ? 'change to' : 'removal of'} quota ${at + 1}`,
      (now) => restate(now, { quotas: quota ? quotas.with(at, quota) : quotas.toSpliced(at, 1) }),
      quota !== undefined,
    );
  return (
    <>
      <NewRule {...props} />
      {balances.map((balance, at) => (
        <BalanceRow
          key={balance.label}
          balance={balance}
          problem={problem}
          onRemove={() =>
            session.change('the removal of a rule', (now) =>
              restate(now, { balances: balances.toSpliced(at, 1) }),
            )
          }
        />
      ))}
      {quotas.map((quota, at) => (
        <QuotaRow
          key={`${at} of ${quotas.length}`}
          quota={quota}
          problem={problem}
          onChange={(changed) => setQuota(at, changed)}
        />
      ))}
      <FairnessRow {...props} />
    </>
  );
}
