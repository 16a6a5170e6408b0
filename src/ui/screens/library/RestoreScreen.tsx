import { useState } from 'react';
import { Redirect, useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { Paged } from '../../components/basic/Paged';
import { Screen } from '../../components/basic/Screen';
import { forgetDifferences, restore, useDifferences } from '../../stores/backup';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { describeDifference } from './differences';
import './library.css';

/** After a restore: what has been changed here since the backup, and which version of each to keep. */
export default function RestoreScreen() {
  const { file, differences } = useDifferences();
  const models = useLibrary((library) => library.models);
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [busy, setBusy] = useState(false);
  const [location] = useLocation();
  // The router draws a screen a moment longer than its address lasts.
  if (!file) return location === '/restore' && <Redirect to="/library" replace />;
  const all = chosen.length === differences.length;
  const take = () => {
    setBusy(true);
    attempt(() => restore(file, [...chosen]).finally(() => setBusy(false)));
  };
  return (
    <Screen
      title="Changed since the backup"
      subtitle={`Your version of ${counted(differences.length, 'item')} has been kept. Tick any that should go back to the backup’s.`}
      action={
        <>
          <button className="button" disabled={busy} onClick={forgetDifferences}>
            Keep mine
          </button>
          <button className="button primary" disabled={busy || chosen.length === 0} onClick={take}>
            Use the backup’s
          </button>
        </>
      }
    >
      <div className="card rows">
        <label className="row">
          <input
            type="checkbox"
            checked={all}
            onChange={() => setChosen(all ? [] : differences.map(({ key }) => key))}
          />
          <strong className="row-text">All of them</strong>
        </label>
        <Paged items={differences} pageSize={50}>
          {(difference) => {
            const { key } = difference;
            const { name, here, backup } = describeDifference(difference, models);
            return (
              <label key={key} className="row">
                <input
                  type="checkbox"
                  checked={chosen.includes(key)}
                  onChange={({ target }) =>
                    setChosen(target.checked ? [...chosen, key] : chosen.filter((other) => other !== key))
                  }
                />
                <span className="row-text">
                  <span className="clipped">{name}</span>
                  <span className="help">Here: {here}</span>
                  <span className="help">In the backup: {backup}</span>
                </span>
              </label>
            );
          }}
        </Paged>
      </div>
    </Screen>
  );
}
