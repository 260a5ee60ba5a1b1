// Whatever takes over the page for a while: a wait, a failure, a question, the report.
import { createRef, render, type ComponentChildren } from 'preact';
import { printable } from '../common/words.js';
import { Button, download, Form } from './parts.js';

interface Dialog {
  element: HTMLDialogElement;
  show(body: ComponentChildren): void;
  close(): void;
}

function open(title: string, kind = ''): Dialog {
  const element = document.body.appendChild(document.createElement('dialog'));
  Object.assign(element, { className: kind }).setAttribute('aria-label', title);
  return {
    element,
    show(body) {
      render(
        <>
          <h2>{title}</h2>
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
function ask<Value>(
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

/** Asks a question, and resolves to the index of the button that was pressed. */
export function choose(
  title: string,
  lines: string[],
  buttons: string[],
): Promise<number | undefined> {
  return ask(title, (answer) => (
    <>
      <div role="alert">
        {lines.map((line) => (
          <p>{printable(line)}</p>
        ))}
      </div>
      <div class="row">
        {buttons.map((text, i) => (
          <Button onClick={() => answer(i)}>{text}</Button>
        ))}
      </div>
    </>
  ));
}

export function askForKey(wasWrong: boolean): Promise<string | undefined> {
  const input = createRef<HTMLInputElement>();
  return ask('This service needs a key', (answer) => (
    <Form onSubmit={() => answer(input.current?.value.trim())}>
      {wasWrong && (
        <p role="alert" class="fault">
          That key was not accepted.
        </p>
      )}
      <p>Whoever runs the service can give you one. The page forgets it when you close it.</p>
      <div class="row">
        <label class="field">
          Key
          <input ref={input} type="password" autocomplete="off" required pattern="[ -~]+" />
        </label>
        <button class="main">Continue</button>
        <Button onClick={answer}>Cancel</Button>
      </div>
    </Form>
  ));
}

export async function showReport(html: string): Promise<void> {
  const frame = createRef<HTMLIFrameElement>();
  await ask(
    'Report',
    (close) => (
      <>
        <div class="row">
          <Button onClick={() => frame.current?.contentWindow?.print()}>Print</Button>
          <Button onClick={() => download('report.html', html, 'text/html')}>
            Save the report
          </Button>
          <Button onClick={close}>Close</Button>
        </div>
        <iframe
          ref={frame}
          title="The report"
          sandbox="allow-same-origin allow-modals"
          srcdoc={html}
        />
      </>
    ),
    'report',
  );
}

/** How work that can be stopped says how far it has come. `stop` is aborted when staff ask. */
export interface Watcher {
  tell(note: string, fraction?: number): void;
  stop: AbortSignal;
}

/** Holds the page during some work, and says why if it fails. It then gives undefined. */
export async function during<Value>(
  title: string,
  work: (watcher: Watcher) => Promise<Value>,
): Promise<Value | undefined> {
  const dialog = open(title, 'wait');
  const stop = new AbortController();
  const tell = (note: string, fraction?: number): void =>
    dialog.show(
      <>
        <progress aria-label={title} value={fraction} />
        <p>{note}</p>
        {note && <Button onClick={() => stop.abort()}>Stop, and keep the best so far</Button>}
      </>,
    );
  // Escape asks the work to stop. The page stays held until it has.
  dialog.element.onclose = () => dialog.element.isConnected && dialog.element.showModal();
  dialog.element.oncancel = () => stop.abort();
  tell('');
  try {
    return await work({ tell, stop: stop.signal }).finally(dialog.close);
  } catch (error) {
    await choose('That did not work', (error as Error).message.split('\n'), ['Close']);
    return undefined;
  }
}
