// The page, in the order in which staff work.
import type { JSX } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useState } from 'preact/hooks';
import { standingOf } from '../campaign/work.js';
import { worded } from '../common/messages/catalogue.js';
import { printable } from '../common/words.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { choose } from './dialogs.js';
import { ListSection } from './list.js';
import { FileSection, NetworkSection, QuestionSection } from './network.js';
import { openFiles } from './opening.js';
import { Button } from './parts.js';
import { RoundsSection } from './rounds.js';
import { Session } from './session.js';
import { TermsSection } from './terms.js';
import { WhatIfSection } from './what-if.js';

function useSession(): Session {
  const [, setDrawn] = useState({});
  const session = useMemo(() => new Session(() => setDrawn({})), []);
  useEffect(() => {
    addEventListener('beforeunload', (event) => session.isUnsaved && event.preventDefault());
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      if (!document.querySelector('dialog')) void openFiles(session, files);
    });
  }, []);
  return session;
}

function Steps({ session }: { session: Session }): JSX.Element | null {
  const { work, pending } = session.state;
  if (pending) return <QuestionSection session={session} pending={pending} />;
  if (!work) return null;
  const props = { session, work };
  return (
    <>
      <NetworkSection {...props} />
      <TermsSection {...props} />
      <ListSection {...props} />
      {standingOf(work).history.length > 0 && <RoundsSection {...props} />}
      {session.state.list && <WhatIfSection {...props} />}
    </>
  );
}

export function App(): JSX.Element {
  const session = useSession();
  // Only the service checks a problem, so a damaged file first shows by failing to be drawn.
  const [failure, recover] = useErrorBoundary();
  useEffect(() => {
    if (!failure) return;
    session.undo();
    recover();
    void choose('That did not work', [worded({ reason: 'damaged_work' }, STAFF_READER)], ['Close']);
  }, [Boolean(failure)]);
  return (
    <>
      <header>
        <h1>Choose peer leaders</h1>
        <div class="row">
          {session.lastStep && (
            <Button onClick={() => session.undo()}>Undo {printable(session.lastStep)}</Button>
          )}
          {session.state.work && <Button onClick={() => session.save()}>Save the work</Button>}
        </div>
      </header>
      <main>
        <FileSection session={session} />
        {!failure && <Steps session={session} />}
      </main>
      <footer>
        <p class="aside">
          This browser keeps nothing, so save your work to go on another day. The service holds the
          network only while it computes. Saved work and reports identify people: keep them as you
          would their records.
        </p>
      </footer>
    </>
  );
}
