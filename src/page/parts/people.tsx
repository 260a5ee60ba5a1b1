// Showing people, and taking them from what staff type or paste.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { counted, printable } from '../../common/words.js';
import type { Directory, Stranger } from '../../present/directory.js';
import { Button } from './controls.js';
import { Name, useRowsDrawn } from './layout.js';

const MOST_OFFERED = 6;
const MOST_FAULTS = 8;

/** Someone's name, if one is shown, with their code beside it. */
export function Person({ id, directory }: { id: string; directory: Directory }): JSX.Element {
  const name = directory.nameOf(id);
  return (
    <span class="person">
      {name && <Name of={name} />} <bdi class={name ? 'id beside' : 'id'}>{printable(id)}</bdi>
    </span>
  );
}

/** Some people, each perhaps with a button. */
export function Chips(props: {
  ids: string[];
  directory: Directory;
  action?: { text: string; onClick: (id: string) => unknown };
}): JSX.Element | null {
  const { ids, directory, action } = props;
  const drawn = useRowsDrawn(ids.length);
  return ids.length === 0 ? null : (
    <ul class="chips">
      {ids.slice(0, drawn).map((id) => (
        <li key={id}>
          <Person id={id} directory={directory} />
          {action && (
            <Button
              kind="quiet"
              label={`${action.text}: ${directory.called(id)}`}
              onClick={() => action.onClick(id)}
            >
              {action.text}
            </Button>
          )}
        </li>
      ))}
    </ul>
  );
}

/** Some people, any of whom can be picked. */
export function Offered(props: {
  ids: string[];
  directory: Directory;
  onPick: (id: string) => void;
}): JSX.Element | null {
  const { ids, directory, onPick } = props;
  const drawn = useRowsDrawn(ids.length);
  return ids.length === 0 ? null : (
    <div class="row offered">
      {ids.slice(0, drawn).map((id) => (
        <Button key={id} onClick={() => onPick(id)}>
          <Person id={id} directory={directory} />
        </Button>
      ))}
    </div>
  );
}

function faultOf({ text, guesses }: Stranger, directory: Directory): string {
  const others = guesses.slice(0, 3).map((id) => directory.called(id));
  if (guesses.length > 1) return `“${text}” could be ${others.join(' or ')}. Use their code.`;
  return `“${text}” is not in the survey.${others.length > 0 ? ` Did you mean ${others[0]}?` : ''}`;
}

/** Takes one person or a pasted list. Whoever cannot be taken stays in the box, with the reason below it. */
export function PeopleBox(props: {
  label: string;
  verb?: string;
  directory: Directory;
  /** It only looks someone up, so it is one line high and holds no form back. */
  isForOne?: boolean;
  /** Nobody is taken until everyone in the box can be. */
  isAllOrNone?: boolean;
  /** Says why someone cannot be taken, as the rest of a sentence about them. */
  check?: (id: string) => string | undefined;
  onAdd: (ids: string[]) => unknown;
}): JSX.Element {
  const { directory, check, isForOne, verb = 'Add' } = props;
  const [text, setText] = useState('');
  const box = useRef<HTMLTextAreaElement>(null);
  const [faults, setFaults] = useState<string[]>([]);
  const take = ({ ids, strangers }: ReturnType<Directory['read']>): void => {
    const refused = ids.filter((id) => check?.(id));
    const taken = ids.filter((id) => !check?.(id));
    setFaults([
      ...strangers.map((one) => faultOf(one, directory)),
      ...refused.map((id) => `${directory.called(id)} ${check?.(id)}.`),
    ]);
    if (props.isAllOrNone && strangers.length > 0) return;
    setText(strangers.map((one) => one.text).join('\n'));
    if (taken.length > 0) props.onAdd(taken);
  };
  const offered = /^\s*$|[\n\t]/.test(text) ? [] : directory.search(text);
  const add = (): void =>
    take(isForOne && offered.length === 1 ? { ids: offered, strangers: [] } : directory.read(text));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || props.isAllOrNone) return;
    event.preventDefault();
    add();
  };
  // Someone who was typed and never added must not pass for someone who was.
  useLayoutEffect(
    () =>
      box.current?.setCustomValidity(
        text.trim() && !isForOne ? `Press ${verb}, or clear this box.` : '',
      ),
    [text],
  );
  return (
    <div class="people-box">
      <div class="row">
        <label class="field wide">
          <span>{props.label}</span>
          <textarea
            ref={box}
            rows={isForOne ? 1 : Math.min(8, Math.max(2, text.split('\n').length))}
            spellcheck={false}
            placeholder={isForOne ? 'A name or a code' : 'Type a name or a code, or paste a list'}
            value={text}
            onInput={({ currentTarget }) => (setText(currentTarget.value), setFaults([]))}
            onKeyDown={onKeyDown}
          />
        </label>
        <Button onClick={add} label={`${verb}: ${props.label}`}>
          {verb}
        </Button>
      </div>
      {!props.isAllOrNone && (
        <Offered
          ids={offered.slice(0, MOST_OFFERED)}
          directory={directory}
          onPick={(id) => (box.current?.focus(), take({ ids: [id], strangers: [] }))}
        />
      )}
      <div role="alert" class="fault">
        {faults.slice(0, MOST_FAULTS).map((fault) => (
          <p>{printable(fault)}</p>
        ))}
        {faults.length > MOST_FAULTS && <p>And {counted(faults.length - MOST_FAULTS, 'other')}.</p>}
      </div>
    </div>
  );
}
