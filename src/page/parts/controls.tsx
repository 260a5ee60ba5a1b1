// The buttons and fields that every step is made of.
import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { printable } from '../../common/words.js';

export function Button(props: {
  onClick: (button: HTMLButtonElement) => unknown;
  kind?: 'main' | 'quiet';
  id?: string;
  label?: string;
  isPressed?: boolean;
  isOff?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <button
      type="button"
      id={props.id}
      class={props.kind}
      disabled={props.isOff}
      aria-pressed={props.isPressed}
      aria-label={props.label && printable(props.label)}
      // The second click of a double one would land on whatever has taken the button's place.
      onClick={({ detail, currentTarget }) =>
        (detail < 2 || props.kind === 'quiet') && props.onClick(currentTarget)
      }
    >
      {props.children}
    </button>
  );
}

/** Enter never sends it, so nothing is planned or recorded by accident. Its `Send` button does. */
export function Form({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <form autocomplete="off" onSubmit={(event) => event.preventDefault()}>
      {children}
    </form>
  );
}

/** A form's main button, which first points out any field that is wrong. */
export function Send(props: {
  onClick: () => unknown;
  isOff?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const send = ({ form }: HTMLButtonElement): unknown => {
    form?.querySelector('details:has(:invalid)')?.setAttribute('open', '');
    return form?.reportValidity() && props.onClick();
  };
  return (
    <Button kind="main" isOff={props.isOff} onClick={send}>
      {props.children}
    </Button>
  );
}

export function FileButton(props: {
  label: string;
  kind?: 'main' | 'quiet';
  isMultiple?: boolean;
  onPick: (files: File[]) => unknown;
}): JSX.Element {
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(input.files ?? [])];
    // Clearing it means that the same file can be chosen again once it has been mended.
    input.value = '';
    if (files.length > 0) props.onPick(files);
  };
  return (
    <label class={`button ${props.kind ?? ''}`}>
      {props.label}
      <input type="file" multiple={props.isMultiple} onChange={onChange} />
    </label>
  );
}

export function Tick(props: {
  isOn: boolean;
  label?: string;
  onChange: (isOn: boolean) => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={props.isOn}
        aria-label={props.label && printable(props.label)}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      <span>{props.children}</span>
    </label>
  );
}

/** One of a few ways, each with a line that explains it. */
export function Cards<Value>(props: {
  legend: string;
  value: Value;
  options: [value: NoInfer<Value>, title: ComponentChildren, more?: string][];
  onChange: (value: Value) => void;
}): JSX.Element {
  const name = useId();
  return (
    <fieldset>
      <legend>{props.legend}</legend>
      <div class="cards">
        {props.options.map(([value, title, more]) => (
          <label>
            <input
              type="radio"
              name={name}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            <span>
              <strong>{title}</strong> <small>{more}</small>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

interface Choosing {
  label: string;
  id?: string;
  value: string;
  options: [value: string, text: string][];
  onChange: (value: string) => unknown;
}

/** A menu whose place says what it is for, so that only a screen reader needs its label. */
export function Menu({ label, id, value, options, onChange }: Choosing): JSX.Element {
  return (
    <select
      id={id}
      aria-label={printable(label)}
      value={value}
      onChange={({ currentTarget: menu }) => {
        const chosen = menu.value;
        // It shows the new value only once that has been taken.
        menu.value = value;
        onChange(chosen);
      }}
    >
      {options.map(([one, text]) => (
        <option key={one} value={one}>
          {printable(text)}
        </option>
      ))}
    </select>
  );
}

export function Choice(props: Choosing): JSX.Element {
  return (
    <label class="field">
      <span>{printable(props.label)}</span>
      <Menu {...props} />
    </label>
  );
}

export function TextField(props: {
  label: string;
  value: string;
  type?: 'search';
  onInput: (value: string) => unknown;
  /** When staff leave the field, or press Enter. */
  onDone?: (value: string) => unknown;
}): JSX.Element {
  return (
    <label class="field wide">
      <span>{props.label}</span>
      <input
        type={props.type ?? 'text'}
        autocomplete="off"
        spellcheck={false}
        maxLength={255}
        value={props.value}
        onInput={({ currentTarget }) => props.onInput(currentTarget.value)}
        onChange={({ currentTarget }) => props.onDone?.(currentTarget.value)}
      />
    </label>
  );
}

export function NumberField(props: {
  label: string;
  value: number | undefined;
  min: number;
  max?: number;
  /** The least that another field allows just now. Less is taken, but holds the form back. */
  least?: number;
  step?: 'any';
  /** A number that is out of range is never passed on. */
  onChange: (value: number) => void;
  /** Without this, the field cannot be left blank. */
  onClear?: () => void;
}): JSX.Element {
  const { value, min, max, least = min, step, onClear } = props;
  // What was typed stands, unfinished as it may be, until the value is changed from elsewhere.
  const [typed, setTyped] = useState<{ text: string; value?: number }>();
  const onInput = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const number = input.valueAsNumber;
    const isSound = number >= min && number <= (max ?? 1e9) && (step || Number.isInteger(number));
    const isCleared = input.value === '' && onClear;
    setTyped({ text: input.value, value: isSound ? number : isCleared ? undefined : value });
    if (isSound) props.onChange(number);
    else if (isCleared) onClear();
  };
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        type="number"
        required={!onClear}
        value={typed && typed.value === value ? typed.text : (value ?? '')}
        onInput={onInput}
        {...{ min: Math.max(min, least), max, step }}
      />
    </label>
  );
}

export function asPercent(share: number): number {
  return Number((100 * share).toFixed(8));
}

export function asShare(percent: number): number {
  return Number((percent / 100).toFixed(10));
}
