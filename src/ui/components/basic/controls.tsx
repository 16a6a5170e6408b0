import { Check } from 'lucide-react';
import { useId, type ReactNode } from 'react';

interface Choice<Value> {
  title: string;
  value: Value;
  options: readonly (readonly [value: Value, title: string])[];
  onChange(value: Value): void;
}

/** Not a fieldset: WebKit lays its legend out anew on a press, which moves the controls from under the finger. */
function Group({ title, untitled, children }: { title: string; untitled?: boolean; children: ReactNode }) {
  const id = useId();
  return (
    <div className="field" role="group" aria-labelledby={id}>
      <span id={id} className={untitled ? 'unseen' : 'group-title'}>
        {title}
      </span>
      {children}
    </div>
  );
}

/** A few options, all in view. */
export function Segmented<Value extends string | number>(props: Choice<Value> & { untitled?: boolean }) {
  const name = useId();
  return (
    <Group title={props.title} untitled={props.untitled}>
      <div className="segmented">
        {props.options.map(([value, title]) => (
          <label key={value}>
            <input
              type="radio"
              name={name}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            <span>{title}</span>
          </label>
        ))}
      </div>
    </Group>
  );
}

export function Select<Value extends string | number>(props: Choice<Value> & { help?: string }) {
  const id = useId();
  return (
    <Field id={id} title={props.title} help={props.help}>
      <select
        id={id}
        value={props.value}
        onChange={(event) => props.onChange(props.options[event.target.selectedIndex][0])}
      >
        {props.options.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Field(props: { id: string; title: string; help?: string; children: ReactNode }) {
  return (
    <div className="field">
      <label htmlFor={props.id}>{props.title}</label>
      {props.children}
      {props.help && <p className="help">{props.help}</p>}
    </div>
  );
}

export function Toggle(props: { title: string; help?: string; on: boolean; onChange(on: boolean): void }) {
  return (
    <label className="toggle">
      <span>
        {props.title}
        {props.help && <span className="help">{props.help}</span>}
      </span>
      <input
        type="checkbox"
        role="switch"
        checked={props.on}
        onChange={(event) => props.onChange(event.target.checked)}
      />
    </label>
  );
}

interface SliderProps {
  title: string;
  /** The value in words. */
  reading: string;
  value: number;
  range: { min: number; max: number; step: number };
  onChange(value: number): void;
  /** When the thumb or the key is let go. */
  onSettle?(): void;
}

export function Slider({ title, reading, value, range, onChange, onSettle }: SliderProps) {
  return (
    <label className="slider">
      <span>{title}</span>
      <span className="muted" aria-hidden>
        {reading}
      </span>
      <input
        type="range"
        {...range}
        value={value}
        aria-valuetext={reading}
        onChange={(event) => onChange(event.target.valueAsNumber)}
        onPointerUp={onSettle}
        onKeyUp={onSettle}
        onBlur={onSettle}
      />
    </label>
  );
}

export function Chip(props: { pressed: boolean; onClick(): void; children: ReactNode }) {
  return (
    <button type="button" className="chip" aria-pressed={props.pressed} onClick={props.onClick}>
      {props.children}
      {props.pressed && <Check aria-hidden />}
    </button>
  );
}

export function Chips({
  title,
  untitled,
  children,
}: {
  title: string;
  untitled?: boolean;
  children: ReactNode;
}) {
  return (
    <Group title={title} untitled={untitled}>
      <div className="chips">{children}</div>
    </Group>
  );
}

/** The list with `item` put in, or taken out if it was there. */
export const toggled = <Item,>(list: readonly Item[], item: Item) =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
