// The second step: the kind of programme, its seats, its rules and, last, its ranges.
import type { JSX } from 'preact';
import { kindOf, setBehaviour, setKind, spreadsBehaviour } from '../../campaign/kinds.js';
import { rollOf } from '../../campaign/shares.js';
import { restate, setSeats, statedOf } from '../../campaign/stated.js';
import { stepsFor } from '../../campaign/what-if.js';
import { allow, amend, bar, problemOf, standingOf } from '../../campaign/work.js';
import { counted, headcount, percent } from '../../common/words.js';
import { LIMITS } from '../../engine/model/limits.js';
import { directoryOf } from '../../present/directory.js';
import {
  asPercent,
  asShare,
  Cards,
  Choice,
  Form,
  NumberField,
  Send,
  TextField,
  Tick,
} from '../parts/controls.js';
import { Card, Heading, More } from '../parts/layout.js';
import { Chips, PeopleBox } from '../parts/people.js';
import { plan } from '../session/listing.js';
import type { StepProps } from '../session/session.js';
import { columnsOf, keepColumn } from './columns.js';
import { Ranges } from './ranges.js';
import { Rules } from './rules.js';

const MOST_RESERVES = 100;

export function endLabel(inWeeks?: boolean): string {
  return inWeeks ? 'Weeks of talk in all' : 'Steps from the first round to the end';
}

function Kind({ session, work }: StepProps): JSX.Element {
  return (
    <Card>
      <TextField
        label="The programme’s name"
        value={work.title ?? ''}
        onInput={(title) => session.note('the change of name', (now) => ({ ...now, title }), true)}
      />
      <Cards
        legend="What kind of programme is it?"
        value={kindOf(work)}
        options={[
          [
            'training',
            'One training, then weeks of talk',
            'A share of everyone is trained at once.',
          ],
          ['rounds', 'Small rounds', 'A few at a time. Each list allows for who came before.'],
        ]}
        onChange={(kind) => session.change('the change of kind', (now) => setKind(now, kind))}
      />
      <Cards
        legend="What does it spread?"
        value={spreadsBehaviour(work)}
        options={[
          [false, 'News', 'Hearing it from one friend is enough.'],
          [true, 'A change of behaviour', 'Some people need to hear it from two friends.'],
        ]}
        onChange={(isOn) =>
          session.change('the change of message', (now) => setBehaviour(now, isOn))
        }
      />
    </Card>
  );
}

function Size({ session, work }: StepProps): JSX.Element {
  const { problem, history } = standingOf(work);
  const { rounds, invitesPerRound: seats, model } = problem;
  const { seatShare } = statedOf(work);
  const roll = rollOf(work);
  const setShare = (share: number): void =>
    session.change('the change of seats', (now) => restate(now, { seatShare: share }), true);
  const setNumber = (number: number): void =>
    session.change('the change of seats', (now) => setSeats(now, number), true);
  return (
    <>
      <div class="row">
        <Choice
          label="Seats given as"
          value={seatShare === undefined ? 'number' : 'share'}
          options={[
            ['number', 'a number'],
            ['share', 'a share of everyone'],
          ]}
          onChange={(unit) =>
            unit === 'share'
              ? setShare(Math.min(1, Number(((seats * rounds) / roll).toFixed(3))))
              : setNumber(seats)
          }
        />
        {seatShare === undefined ? (
          <NumberField
            key="number"
            label={rounds > 1 ? 'Seats in each round' : 'Seats'}
            value={seats}
            min={1}
            max={LIMITS.invitesPerRound}
            onChange={setNumber}
          />
        ) : (
          <NumberField
            key="share"
            label="Share to train (%)"
            value={asPercent(seatShare)}
            min={0}
            max={100}
            step="any"
            onChange={(number) => setShare(asShare(number))}
          />
        )}
        <NumberField
          label="Rounds of training"
          value={rounds}
          min={Math.max(1, history.length)}
          max={LIMITS.rounds}
          onChange={(rounds) => session.amend('the change of rounds', { rounds })}
        />
        {work.inWeeks && rounds > 1 && (
          <NumberField
            label="Weeks between rounds"
            value={model.stepsPerRound ?? 1}
            min={1}
            max={LIMITS.stepsPerRound}
            onChange={(stepsPerRound) =>
              session.amend('the change of pace', { model: { ...model, stepsPerRound } })
            }
          />
        )}
        {model.totalSteps !== undefined && (
          <NumberField
            label={endLabel(work.inWeeks)}
            value={model.totalSteps}
            min={0}
            least={stepsFor(rounds, problem)}
            max={LIMITS.totalSteps}
            onChange={(totalSteps) =>
              session.amend('the change of the end', { model: { ...model, totalSteps } })
            }
          />
        )}
      </div>
      <p class="aside" role="status">
        That is {rounds > 1 ? `${counted(rounds, 'round')} of ` : ''}
        {counted(seats, 'seat')}, for {percent((seats * rounds) / roll)} of the {headcount(roll)} in
        the survey.
      </p>
    </>
  );
}

function Sites({ session, work }: StepProps): JSX.Element {
  const { siteLabel } = problemOf(work);
  const columns = columnsOf(work);
  const setSites = async (label: string): Promise<void> => {
    if (!label || (await keepColumn(session, label)))
      session.adjust('the change of sites', (now) => amend(now, { siteLabel: label || undefined }));
  };
  const setReserves = (reservesPerSite?: number): void =>
    session.change('the change of reserves', (now) => ({ ...now, reservesPerSite }), true);
  return (
    <div class="row">
      {columns.length > 0 && (
        <Choice
          label="Sites, such as schools"
          value={siteLabel ?? ''}
          options={[
            ['', 'All at one site'],
            ...columns.map(([one]): [string, string] => [one, `One for each ${one}`]),
          ]}
          onChange={setSites}
        />
      )}
      <NumberField
        label={siteLabel === undefined ? 'Reserves' : 'Reserves at each site'}
        value={work.reservesPerSite ?? 0}
        min={0}
        max={MOST_RESERVES}
        onChange={(number) => setReserves(number || undefined)}
      />
    </div>
  );
}

function Barred({ session, work }: StepProps): JSX.Element {
  const { problem, unavailable } = standingOf(work);
  const { model } = problem;
  const directory = directoryOf(work);
  return (
    <>
      <PeopleBox
        label="People who must not be invited"
        directory={directory}
        onAdd={(ids) =>
          session.adjust(`leaving out ${headcount(ids.length)}`, (now) => bar(now, ids))
        }
      />
      <Chips
        ids={unavailable}
        directory={directory}
        action={{
          text: 'Allow',
          onClick: (id) =>
            session.adjust(`allowing ${directory.called(id)}`, (now) => allow(now, id)),
        }}
      />
      <div class="row">
        <NumberField
          label="Fewest friends who must have named them"
          value={work.minNamed ?? 0}
          min={0}
          onChange={(minNamed) =>
            session.adjust(
              'the change on being named',
              (now) => amend({ ...now, minNamed }, {}),
              true,
            )
          }
        />
      </div>
      {problem.rounds > 1 && (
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
      )}
    </>
  );
}

export function ProgrammeStep(props: StepProps): JSX.Element {
  const { session, work } = props;
  const { history, nextRound } = standingOf(work);
  return (
    <Form>
      <Heading title="Describe the programme" />
      <Kind {...props} />
      <Card title="Seats">
        <Size {...props} />
        <Sites {...props} />
      </Card>
      <Card title="A balance of leaders">
        <Rules {...props} />
      </Card>
      <Card title="Who may be invited">
        <Barred {...props} />
      </Card>
      <Card>
        <More title="The chances that nobody knows for sure (optional)">
          <Ranges {...props} />
        </More>
      </Card>
      <div class="next">
        <Send onClick={() => plan(session)}>
          {history.length > 0 && nextRound ? 'Plan the remaining rounds' : 'Plan'}
        </Send>
      </div>
    </Form>
  );
}
