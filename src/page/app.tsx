// The page, in the order in which staff work.
import type { JSX } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useState } from 'preact/hooks';
import { Campaign, roundsHeld } from './campaign.js';
import { choose } from './dialogs.js';
import { ListSection, RoundsSection } from './list.js';
import { FileSection, NetworkSection, QuestionSection } from './network.js';
import { Button } from './parts.js';
import { TermsSection } from './terms.js';
import { WhatIfSection } from './what-if.js';

const DAMAGED = 'The file is damaged, or is not work that this page saved.';

function useCampaign(): Campaign {
  const [, setDrawn] = useState({});
  const campaign = useMemo(() => new Campaign(() => setDrawn({})), []);
  useEffect(() => {
    addEventListener(
      'beforeunload',
      (event) => campaign.hasUnsavedRounds && event.preventDefault(),
    );
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      if (!document.querySelector('dialog')) void campaign.open(files);
    });
  }, []);
  return campaign;
}

function Steps({ campaign }: { campaign: Campaign }): JSX.Element | null {
  const { work, pending } = campaign.state;
  if (pending) return <QuestionSection campaign={campaign} pending={pending} />;
  if (!work) return null;
  const props = { campaign, work };
  return (
    <>
      <NetworkSection {...props} />
      <TermsSection {...props} />
      <ListSection {...props} />
      {roundsHeld(work) > 0 && <RoundsSection {...props} />}
      {campaign.state.listing && <WhatIfSection {...props} />}
    </>
  );
}

export function App(): JSX.Element {
  const campaign = useCampaign();
  // Only the service checks a problem, so a damaged file first shows by failing to be drawn.
  const [failure, recover] = useErrorBoundary();
  useEffect(() => {
    if (!failure) return;
    campaign.undoOpening();
    recover();
    void choose('That did not work', [DAMAGED], ['Close']);
  }, [Boolean(failure)]);
  return (
    <>
      <header>
        <h1>Choose peer leaders</h1>
        {campaign.state.work && <Button onClick={() => campaign.save()}>Save the work</Button>}
      </header>
      <main>
        <FileSection campaign={campaign} />
        {!failure && <Steps campaign={campaign} />}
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
