import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { Select } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Sheet } from '../../components/basic/Sheet';
import { alphabetically } from '../../format';
import { withdraw } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import type { KnownStudy } from './saved';

async function remove(study: string, subject: string): Promise<void> {
  const { recordings, models } = await withdraw({ study, subject });
  const pupils =
    models > 0 ? ` ${counted(models, 'model')} learned from them. Train again to leave them out.` : '';
  notify({
    text: `Removed ${subject}, and erased ${counted(recordings, 'trial')}.${pupils}`,
    lasting: models > 0,
  });
}

/** For an organiser whom someone has asked to be withdrawn. */
export function RemoveSheet({ tag, trials, onClose }: KnownStudy & { onClose(): void }) {
  const [subject, setSubject] = useState('');
  const people = [...new Set(trials.flatMap((trial) => trial.subject ?? []))].sort(alphabetically);
  const count = trials.filter((trial) => trial.subject === subject).length;
  return (
    <Sheet title="Remove a person" onClose={onClose}>
      <Select
        title="Their code"
        value={subject}
        options={[['', 'Choose…'], ...people.map((code) => [code, code] as const)]}
        onChange={(code) => setSubject(String(code))}
      />
      <Callout tone="warning" title="This cannot be undone">
        Their trials skip the bin, and no import or backup brings them back.
      </Callout>
      <p className="help">
        Their zips, and a collector’s folder, stay as they are. For the folder, run{' '}
        <code>kinemark withdraw DIR CODE</code>.
      </p>
      <button
        className="button danger"
        disabled={count === 0}
        onClick={() => (onClose(), attempt(() => remove(tag, subject)))}
      >
        {count === 0 ? 'Erase their trials' : `Erase ${counted(count, 'trial')}`}
      </button>
    </Sheet>
  );
}
