// Text, and the boxes that hold it.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { printable } from '../../common/words.js';
import type { Phrase } from '../../present/phrase.js';
import type { Reach } from '../../present/verdict.js';

/** A caller's own text, kept apart from the writing direction of the sentence around it. */
export function Name({ of }: { of: string }): JSX.Element {
  return <bdi>{printable(of)}</bdi>;
}

export function Said({ phrase }: { phrase: Phrase }): JSX.Element {
  const pieces = phrase.map((piece) => {
    if (typeof piece === 'string') return printable(piece);
    return 'name' in piece ? <Name of={piece.name} /> : <strong>{piece.figure}</strong>;
  });
  return <>{pieces}</>;
}

export function Sentences({ phrases }: { phrases: Phrase[] }): JSX.Element {
  return (
    <>
      {phrases.map((phrase) => (
        <p>
          <Said phrase={phrase} />
        </p>
      ))}
    </>
  );
}

/** A step's heading, which takes the focus when staff come to the step. */
export function Heading(props: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="heading">
      <h2 id="step" tabIndex={-1}>
        {props.title}
      </h2>
      {props.children && <p class="aside">{props.children}</p>}
    </div>
  );
}

export function Card(props: {
  title?: ComponentChildren;
  id?: string;
  /** It is the one thing to do now. */
  isAsking?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class={props.isAsking ? 'card asking' : 'card'}>
      {props.title && (
        <h3 id={props.id} tabIndex={-1}>
          {props.title}
        </h3>
      )}
      {props.children}
    </section>
  );
}

/** What most staff never need. It is not drawn until it is first opened. */
export function More(props: { title: string; children: ComponentChildren }): JSX.Element {
  const [isWanted, setWanted] = useState(false);
  return (
    <details onToggle={() => setWanted(true)}>
      <summary>{props.title}</summary>
      {isWanted && props.children}
    </details>
  );
}

/** A table that may be wider than the window. */
export function Scroller(props: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="scroller" role="group" aria-label={props.label} tabIndex={0}>
      {props.children}
    </div>
  );
}

export function Alerts({ items }: { items: ComponentChildren[] }): JSX.Element | null {
  return items.length > 0 ? (
    <ul class="alerts">
      {items.map((item) => (
        <li>{typeof item === 'string' ? printable(item) : item}</li>
      ))}
    </ul>
  ) : null;
}

export function Tiles({ tiles }: Pick<Reach, 'tiles'>): JSX.Element {
  return (
    <ul class="tiles">
      {tiles.map(({ figure, caption }) => (
        <li>
          <strong>{figure}</strong> {caption}
        </li>
      ))}
    </ul>
  );
}

/** A table whose rows each start with their own heading. */
export function Figures(props: {
  caption: string;
  headings: string[];
  rows: { name: Phrase; cells: string[] }[];
}): JSX.Element {
  return (
    <Scroller label={props.caption}>
      <table class="figures">
        <caption>{props.caption}</caption>
        <thead>
          <tr>
            {props.headings.map((heading) => (heading ? <th scope="col">{heading}</th> : <td />))}
          </tr>
        </thead>
        <tbody>
          {props.rows.map(({ name, cells }) => (
            <tr>
              <th scope="row">
                <Said phrase={name} />
              </th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

const ROWS_AT_A_TIME = 40;

/** How many of a long list's rows to draw. They come a few at a time, and afresh when `order` changes. */
export function useRowsDrawn(total: number, order = ''): number {
  const [drawn, setDrawn] = useState({ order, count: ROWS_AT_A_TIME });
  const count = drawn.order === order ? drawn.count : ROWS_AT_A_TIME;
  useEffect(() => {
    if (count < total || drawn.order !== order) setDrawn({ order, count: count + ROWS_AT_A_TIME });
  }, [count, total, order]);
  return count;
}

/** Moves the focus to an element once the page has been drawn again, or else to the step's heading. */
export function focusOn(id = 'step'): void {
  setTimeout(() => {
    const element = document.getElementById(id) ?? document.getElementById('step');
    element?.focus({ preventScroll: true });
    if (element?.id === 'step') scrollTo(0, 0);
    else element?.scrollIntoView({ block: 'nearest' });
  });
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
