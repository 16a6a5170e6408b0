import { useEffect, useEffectEvent, useState } from 'react';
import { labelsOf } from '../../../../core/recording/recording';
import type { RecordingEntry } from '../../../../platform/storage/entries';
import { ActivityName } from '../../../components/recordings/activity';
import { STARTER, useLibrary } from '../../../stores/library';

const NUMBERED = 9;

/** Runs what a key stands for, unless it was meant for a field, a slider, a video or a sheet. */
export function useKeys(actions: Record<string, (() => unknown) | undefined>): void {
  const pressed = useEffectEvent((event: KeyboardEvent) => {
    const { key, code, altKey, ctrlKey, metaKey, target } = event;
    const elsewhere =
      (target instanceof Element && target.closest('input, select, textarea, video')) ||
      document.querySelector('dialog[open]');
    // On some layouts the top row gives digits only with Shift.
    const name = `${ctrlKey || metaKey ? 'mod+' : ''}${key.toLowerCase()}`;
    const action = Object.hasOwn(actions, name)
      ? actions[name]
      : ctrlKey || metaKey
        ? undefined
        : actions[code.replace(/^Digit/, '')];
    if (!action || elsewhere || altKey) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => pressed(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** The label of each number key. One keeps its number while the page is open, and a new one takes that of one unused. */
export function useNumberedLabels(entry: RecordingEntry): string[] {
  const own = labelsOf(entry);
  const [labels, setLabels] = useState(() => {
    const { recordings, choices } = useLibrary.getState();
    const others = recordings.filter(({ gesture, role }) => !gesture && role !== 'run').flatMap(labelsOf);
    return [...new Set([...own, ...choices.activities, ...others, ...STARTER.labels])].slice(0, NUMBERED);
  });
  const added = own.find((label) => !labels.includes(label));
  const place =
    labels.length < NUMBERED ? labels.length : labels.map((label) => own.includes(label)).lastIndexOf(false);
  if (added !== undefined && place >= 0) setLabels(Object.assign([...labels], { [place]: added }));
  return labels;
}

const KEYS = [
  ['0', 'unlabel'],
  ['N', 'least sure'],
  ['A', 'accept'],
  ['← →', 'pan'],
  ['+ −', 'zoom'],
  ['Home', 'show all'],
  ['Ctrl Z', 'undo'],
];

/** Shown only where there is a mouse, and so most likely a keyboard. */
export function KeyHelp({ labels, onLabel }: { labels: readonly string[]; onLabel?(label: string): void }) {
  return (
    <div className="key-help">
      <div className="chips" role="group" aria-label="Number keys">
        {labels.map((label, i) => (
          <button
            key={label}
            className="chip"
            aria-label={`Key ${i + 1}: ${label}`}
            disabled={!onLabel}
            onClick={() => onLabel?.(label)}
          >
            <ActivityName label={label} />
            <kbd>{i + 1}</kbd>
          </button>
        ))}
      </div>
      <p className="help">
        {KEYS.map(([key, does]) => (
          <span key={key}>
            <kbd>{key}</kbd> {does}
          </span>
        ))}
      </p>
    </div>
  );
}
