// The small pieces that every section is made of.
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Network } from '../../schemas/network.js';
import { wordFor } from '../common/messages/catalogue.js';
import { printable } from '../common/words.js';
import { nobodyCalled } from '../present/people.js';
import type { Phrase } from '../present/phrase.js';
import { STAFF_READER } from '../present/staff-reader.js';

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

export function Section(props: {
  id: string;
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section aria-labelledby={props.id}>
      <h2 id={props.id} tabIndex={-1}>
        {props.title}
      </h2>
      {props.children}
    </section>
  );
}

export function Button(props: {
  onClick: () => unknown;
  label?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <button
      type="button"
      onClick={() => props.onClick()}
      aria-label={props.label && printable(props.label)}
    >
      {props.children}
    </button>
  );
}

export function Form(props: { onSubmit: () => unknown; children: ComponentChildren }): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    props.onSubmit();
  };
  return (
    <form autocomplete="off" onSubmit={submit}>
      {props.children}
    </form>
  );
}

export function Tick(props: {
  isOn: boolean;
  onChange: (isOn: boolean) => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={props.isOn}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      <span>{props.children}</span>
    </label>
  );
}

export function Choice(props: {
  label: string;
  value: string;
  options: [value: string, text: string][];
  onChange: (value: string) => void;
}): JSX.Element {
  return (
    <label class="field">
      {printable(props.label)}
      <select
        value={props.value}
        onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
      >
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {printable(text)}
          </option>
        ))}
      </select>
    </label>
  );
}

interface Amount {
  label: string;
  value: number | undefined;
  min: number;
  max?: number;
  step?: 'any';
  /** Gets undefined for a blank. A form is not sent while it holds a value that is out of range. */
  onChange: (value: number | undefined) => void;
  isOptional?: boolean;
}

export function NumberField({
  label,
  value,
  onChange,
  isOptional,
  ...bounds
}: Amount): JSX.Element {
  // What was typed stands, unfinished as it may be, until the value is changed from elsewhere.
  const [typed, setTyped] = useState<{ text: string; value?: number }>();
  const onInput = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const number = input.value === '' ? undefined : input.valueAsNumber;
    const next = number ?? (isOptional ? undefined : value);
    setTyped({ text: input.value, value: next });
    onChange(next);
  };
  const text = typed && typed.value === value ? typed.text : (value ?? '');
  return (
    <label class="field">
      {label}
      <input type="number" required={!isOptional} value={text} onInput={onInput} {...bounds} />
    </label>
  );
}

const MAX_SUGGESTED = 2000;

/** Takes one id at a time. `check` says what is wrong with one that the network has. */
export function PersonField(props: {
  id: string;
  label: string;
  network: Network;
  check?: (id: string) => string | undefined;
  onPick: (id: string) => void;
}): JSX.Element {
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();
  const { nodes } = props.network;
  const pick = (): void => {
    const { id } = nodes.find((node) => [text, text.trim()].includes(printable(node.id))) ?? {};
    const wrong =
      id === undefined
        ? printable(wordFor(STAFF_READER, nobodyCalled(text.trim(), props.network)))
        : props.check?.(id);
    setFault(wrong);
    if (id === undefined || wrong) return;
    setText('');
    props.onPick(id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    pick();
  };
  // An id that was typed and never added must not pass for one that was.
  const hold = (input: HTMLInputElement | null): void =>
    input?.setCustomValidity(text.trim() ? 'Press Add, or clear this box.' : '');
  return (
    <div class="row">
      <label class="field">
        {props.label}
        <input
          ref={hold}
          list={props.id}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      <datalist id={props.id}>
        {nodes.slice(0, MAX_SUGGESTED).map(({ id }) => (
          <option key={id} value={printable(id)} />
        ))}
      </datalist>
      <Button onClick={pick} label={`Add: ${props.label}`}>
        Add
      </Button>
      <span role="alert" class="fault">
        {fault}
      </span>
    </div>
  );
}

export function Alerts({ items }: { items: ComponentChildren[] }): JSX.Element | null {
  return items.length > 0 ? (
    <ul class="alerts">
      {items.map((item) => (
        <li>{item}</li>
      ))}
    </ul>
  ) : null;
}

/** Moves the focus to an element, once the page has been drawn again. */
export function focusOn(id: string): void {
  setTimeout(() => {
    const heading = document.getElementById(id);
    heading?.focus({ preventScroll: true });
    heading?.scrollIntoView();
  });
}

export function download(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
