import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { InputError } from '../../../core/base/errors';
import { normaliseLabel, UNKNOWN } from '../../../core/recording/labels';
import { labelsOf } from '../../../core/recording/recording';
import { STARTER, useLibrary } from '../../stores/library';
import { prefer, preferences, usePreferences } from '../../stores/preferences';
import { Chip, Chips } from '../basic/controls';
import { NameSheet } from '../basic/NameSheet';
import { ActivityName } from './activity';

const KINDS = {
  activities: { noun: 'activity', offered: STARTER.labels },
  gestures: { noun: 'gesture', offered: ['circle', 'wave', 'zigzag'] },
};

/** The label for a name that was typed. Throws if it cannot be one. */
export function labelFrom(name: string): string {
  const label = normaliseLabel(name);
  if (label === UNKNOWN)
    throw new InputError('“Unknown” is kept for motion that fits nothing. Choose another name.');
  return label;
}

interface Props {
  title: string;
  kind?: keyof typeof KINDS;
  chosen: readonly string[];
  /** Offered first, besides those that the library knows. */
  first?: readonly string[];
  onPick(label: string): void;
}

/** Labels as buttons. Typing is kept for adding one, since shaking an iPhone after typing opens a dialog. */
export function ActivityPicker({ title, kind = 'activities', chosen, first = [], onPick }: Props) {
  const [adding, setAdding] = useState(false);
  const added = usePreferences((state) => state[kind]);
  const recordings = useLibrary((library) => library.recordings);
  const recorded = useMemo(
    () =>
      [
        ...new Set(recordings.filter(({ gesture }) => gesture === (kind === 'gestures')).flatMap(labelsOf)),
      ].sort(),
    [recordings, kind],
  );
  const { noun, offered } = KINDS[kind];
  const add = (name: string) => {
    const label = labelFrom(name);
    prefer({ [kind]: [...new Set([...preferences()[kind], label])] });
    if (!chosen.includes(label)) onPick(label);
  };
  return (
    <>
      <Chips title={title}>
        {[...new Set([...first, ...offered, ...added, ...recorded, ...chosen])].map((label) => (
          <Chip key={label} pressed={chosen.includes(label)} onClick={() => onPick(label)}>
            <ActivityName label={label} />
          </Chip>
        ))}
        <button type="button" className="chip add" aria-label={`Add ${noun}`} onClick={() => setAdding(true)}>
          <Plus aria-hidden />
          Add
        </button>
      </Chips>
      {adding && (
        <NameSheet title={`New ${noun}`} confirm="Add" onName={add} onClose={() => setAdding(false)} />
      )}
    </>
  );
}
