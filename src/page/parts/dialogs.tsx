// Whatever takes over the page for a while: a wait, a failure, a question, the report.
import { createRef, render, type ComponentChildren } from 'preact';
import { printable } from '../../common/words.js';
import { Button } from './controls.js';
import { download } from './layout.js';

/** A wait's buttons do nothing for this long, so that a double tap cannot land on Stop. */
const ARMED_AFTER_MS = 1000;
const SLOW_AFTER_MS = 15_000;

interface Dialog {
  element: HTMLDialogElement;
  show(body: ComponentChildren): void;
  close(): void;
}

function open(title: string, kind = ''): Dialog {
  const element = document.body.appendChild(document.createElement('dialog'));
  Object.assign(element, { className: kind }).setAttribute('aria-label', printable(title));
  return {
    element,
    show(body) {
      if (!element.isConnected) return;
      render(
        <>
          <h2>{printable(title)}</h2>
          {body}
        </>,
        element,
      );
      if (!element.open) element.showModal();
    },
    close() {
      element.close();
      render(null, element);
      element.remove();
    },
  };
}

/** Shows a dialog, and resolves to its answer, or to undefined if it is dismissed. */
export function ask<Value>(
  title: string,
  body: (answer: (value?: Value) => void) => ComponentChildren,
  kind?: string,
): Promise<Value | undefined> {
  const dialog = open(title, kind);
  return new Promise<Value | undefined>((answer) => {
    dialog.element.onclose = () => answer(undefined);
    dialog.show(body(answer));
  }).finally(dialog.close);
}

/** Asks a question, and resolves to the value of the button that was pressed. */
export function choose<Value>(
  title: string,
  lines: string[],
  buttons: [text: string, value?: Value][],
): Promise<Value | undefined> {
  return ask<Value>(title, (answer) => (
    <>
      <div role="alert">
        {lines.map((line) => (
          <p>{printable(line)}</p>
        ))}
      </div>
      <div class="row">
        {buttons.map(([text, value]) => (
          <Button onClick={() => answer(value)}>{printable(text)}</Button>
        ))}
      </div>
    </>
  ));
}

export async function tell(title: string, lines: string[]): Promise<void> {
  await choose(title, lines, [['Close']]);
}

export function askForKey(wasWrong: boolean): Promise<string | undefined> {
  const input = createRef<HTMLInputElement>();
  return ask('This service needs a key', (answer) => (
    <form onSubmit={(event) => (event.preventDefault(), answer(input.current?.value.trim()))}>
      {wasWrong && (
        <p role="alert" class="fault">
          That key was not accepted.
        </p>
      )}
      <p>Whoever runs the service can give you one. The page forgets it when you close it.</p>
      <div class="row">
        <label class="field wide">
          <span>Key</span>
          <input ref={input} type="password" autocomplete="off" required pattern="[ -~]+" />
        </label>
        <button class="main">Continue</button>
        <Button onClick={() => answer()}>Cancel</Button>
      </div>
    </form>
  ));
}

export async function showReport(html: string, fileName: string): Promise<void> {
  const frame = createRef<HTMLIFrameElement>();
  // Keys that are pressed inside the frame never reach the dialog.
  const closeOnEscape = (close: () => void): void =>
    frame.current?.contentDocument?.addEventListener(
      'keydown',
      ({ key }) => key === 'Escape' && close(),
    );
  await ask(
    'Report',
    (close) => (
      <>
        <div class="row">
          <Button kind="main" onClick={() => frame.current?.contentWindow?.print()}>
            Print
          </Button>
          <Button onClick={() => download(fileName, html)}>Save the report</Button>
          <Button onClick={() => close()}>Close</Button>
        </div>
        <iframe
          ref={frame}
          title="The report"
          sandbox="allow-same-origin allow-modals"
          srcdoc={html}
          onLoad={() => closeOnEscape(close)}
        />
      </>
    ),
    'report',
  );
}

/** How work that takes a while says how far it has come. `stop` is aborted when staff ask. */
export interface Watcher {
  /** With a fraction, there is a best answer so far, which stopping keeps. */
  tell(note: string, fraction?: number): void;
  stop: AbortSignal;
}

/** Holds the page during some work, which staff can always stop. `save` stays within their reach. */
export async function wait<Value>(
  title: string,
  work: (watcher: Watcher) => Promise<Value>,
  save?: () => void,
): Promise<Value> {
  const dialog = open(title, 'wait');
  const stop = new AbortController();
  let state: { note: string; fraction?: number; isArmed?: boolean } = { note: '' };
  let slow: number | undefined;
  const show = (changes: Partial<typeof state>): void => {
    const { note, fraction, isArmed } = (state = { ...state, ...changes });
    dialog.show(
      <>
        <progress aria-label={title} value={fraction} />
        <p role="status">{stop.signal.aborted ? 'Stopping…' : note}</p>
        <div class="row">
          <Button isOff={!isArmed} onClick={halt}>
            {fraction === undefined ? 'Stop' : 'Stop, and keep the best so far'}
          </Button>
          {save && (
            <Button isOff={!isArmed} onClick={save}>
              Save the work
            </Button>
          )}
        </div>
      </>,
    );
  };
  const halt = (): void => (stop.abort(), show({}));
  const say = (note: string, fraction?: number): void => {
    clearTimeout(slow);
    const late = { note: 'This is taking longer than usual. You can wait, or stop and try again.' };
    slow = window.setTimeout(() => show(late), SLOW_AFTER_MS);
    show({ note, fraction });
  };
  // Escape asks the work to stop. The page stays held until it has.
  dialog.element.onclose = () => dialog.element.isConnected && dialog.element.showModal();
  dialog.element.oncancel = halt;
  setTimeout(() => show({ isArmed: true }), ARMED_AFTER_MS);
  say('');
  return work({ tell: say, stop: stop.signal }).finally(dialog.close);
}
