// The page's frame: the steps, the one at hand, and what is always within reach.
import type { JSX } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useState } from 'preact/hooks';
import { standingOf } from '../campaign/work.js';
import { worded } from '../common/messages/catalogue.js';
import { printable } from '../common/words.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { ListStep } from './list/step.js';
import { Button, FileButton } from './parts/controls.js';
import { tell } from './parts/dialogs.js';
import { Name } from './parts/layout.js';
import { ProgrammeStep } from './programme/step.js';
import { ReviewStep, takeFollowUp } from './rounds/review.js';
import { RoundsStep } from './rounds/step.js';
import { getList, hasCurrentPlan } from './session/listing.js';
import { openFiles } from './session/opening.js';
import { Session, STEPS, type Step } from './session/session.js';
import { takeSheets } from './session/sheets.js';
import { SurveyStep } from './survey/step.js';

const VIEWS = { programme: ProgrammeStep, list: ListStep, rounds: RoundsStep, review: ReviewStep };

/** A file that is dropped is for the step at hand, unless it is saved work. */
function onDrop(session: Session, event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  const takers: Partial<Record<Step, typeof takeSheets>> = {
    list: takeSheets,
    rounds: takeSheets,
    review: takeFollowUp,
  };
  const take = takers[session.step];
  if (!document.querySelector('dialog'))
    void openFiles(session, files, take && ((sheets) => take(session, sheets)));
}

function useSession(): Session {
  const [, setDrawn] = useState({});
  const session = useMemo(() => new Session(() => setDrawn({})), []);
  useEffect(() => {
    addEventListener('beforeunload', (event) => session.isUnsaved && event.preventDefault());
    // A notice lasts until staff turn to something else.
    addEventListener(
      'pointerdown',
      ({ target }) => session.notice && !(target as Element).closest('.toast') && session.say(),
    );
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => onDrop(session, event));
  }, []);
  return session;
}

function Steps({ session }: { session: Session }): JSX.Element {
  const { work, draft, list } = session.state;
  const { history = [], nextRound } = work ? standingOf(work) : {};
  const isDone: Record<Step, unknown> = {
    survey: work && !draft,
    programme: work?.plan,
    list: list ?? (work && !nextRound),
    rounds: history.length > 0 && !nextRound,
    review: session.state.reviewed,
  };
  const go = async (step: Step): Promise<void> => {
    if (step === 'list' && work && nextRound && !list && hasCurrentPlan(work))
      await getList(session);
    session.go(step);
  };
  return (
    <nav aria-label="Steps">
      <ol>
        {STEPS.map((step, i) => (
          <li class={isDone[step] ? 'done' : undefined}>
            <button
              type="button"
              aria-current={step === session.step ? 'step' : undefined}
              disabled={step !== 'survey' && (!work || draft !== undefined)}
              onClick={() => go(step)}
            >
              <span aria-hidden="true">{i + 1}</span>
              {step[0].toUpperCase() + step.slice(1)}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}

function StepAtHand({ session }: { session: Session }): JSX.Element {
  const { step, state } = session;
  if (step === 'survey' || !state.work) return <SurveyStep session={session} />;
  const View = VIEWS[step];
  return <View session={session} work={state.work} />;
}

function Toast({ session }: { session: Session }): JSX.Element {
  const { notice } = session;
  return (
    <div class="toast" role="status">
      {notice && (
        <div class="row">
          <span>{printable(notice.text)}</span>
          {notice.action && <Button onClick={notice.action.onClick}>{notice.action.text}</Button>}
          <Button kind="quiet" onClick={() => session.say()}>
            Dismiss
          </Button>
        </div>
      )}
    </div>
  );
}

/** When a change takes away the control that had the focus, the nearest heading that is left gets it. */
function useKeptFocus(): void {
  useEffect(() => {
    let last: Element | null = null;
    let card: Element | null = null;
    addEventListener('focusin', () => {
      if (document.activeElement?.closest('dialog')) return;
      last = document.activeElement;
      card = last?.closest('.card') ?? null;
    });
    const mend = (): void => {
      const isLost = last && document.activeElement === document.body && !last.isConnected;
      if (!isLost || document.querySelector('dialog')) return;
      const heading = card?.isConnected ? card.querySelector<HTMLElement>('h3[tabindex]') : null;
      (heading ?? document.getElementById('step'))?.focus({ preventScroll: true });
    };
    new MutationObserver(mend).observe(document.body, { childList: true, subtree: true });
  }, []);
}

export function App(): JSX.Element {
  const session = useSession();
  const { work } = session.state;
  useKeptFocus();
  // Work that has the right shape may still make no sense, which shows by its failing to be drawn.
  const [failure, recover] = useErrorBoundary();
  useEffect(() => {
    if (!failure) return;
    session.undo();
    recover();
    void tell('That did not work', [worded({ reason: 'damaged_work' }, STAFF_READER)]);
  }, [Boolean(failure)]);
  return (
    <>
      <header>
        <div class="bar">
          <h1>
            <small>Peer leaders</small>{' '}
            {work?.title ? <Name of={work.title} /> : 'Choose whom to train'}
          </h1>
          {work && (
            <div class="row">
              {session.lastChange && (
                <Button
                  kind="quiet"
                  label={`Undo ${session.lastChange}`}
                  onClick={() => session.undo()}
                >
                  Undo
                </Button>
              )}
              <FileButton
                label="Open"
                kind="quiet"
                isMultiple
                onPick={(files) => openFiles(session, files)}
              />
              <Button onClick={() => session.save()}>
                Save the work
                {session.isUnsaved && (
                  <span class="unsaved" title="Not saved yet" aria-hidden="true" />
                )}
              </Button>
            </div>
          )}
        </div>
        {!failure && <Steps session={session} />}
      </header>
      <main>
        {!failure && <StepAtHand session={session} />}
        <Toast session={session} />
      </main>
      <footer>
        <p class="aside">
          This browser keeps nothing, so save your work to go on another day. The service holds the
          network only while it computes, and for a few minutes more if this page is cut off. Saved
          work, sheets and reports identify people: keep them as you would their records.
        </p>
      </footer>
    </>
  );
}
