import { useState } from 'react';
import type { TrialWriter } from '../../platform/storage/trial-writer';
import { Callout } from '../components/basic/feedback';
import { duration } from '../format';
import { saveFile } from '../stores/files';
import { refresh, useLibrary } from '../stores/library';
import { attempt } from '../stores/notices';
import { discardUnsaved, saveAgain, useUnsaved } from '../stores/trials';
import { useWork } from '../stores/work';
import { useUpdate } from './update';

function Unsaved({ trial }: { trial: TrialWriter }) {
  const [discarding, setDiscarding] = useState(false);
  const exportIt = async () => {
    const recording = await trial.rescue();
    await saveFile((api) => api.exportUnsaved(recording));
  };
  return (
    <Callout tone="fault" title={`A recording of ${duration(trial.seconds)} is not saved`}>
      <p>{trial.fault?.message}</p>
      <p>This recording is still in memory. Export it before you close or reload the page.</p>
      <div className="actions">
        <button className="button primary small" onClick={() => attempt(exportIt)}>
          Export it
        </button>
        <button className="button small" onClick={() => attempt(() => saveAgain(trial))}>
          Save again
        </button>
        <button
          className="button small"
          onClick={() => (discarding ? attempt(() => discardUnsaved(trial)) : setDiscarding(true))}
        >
          {discarding ? 'Yes, discard it' : 'Discard'}
        </button>
      </div>
    </Callout>
  );
}

/** What must be seen on every screen until it is dealt with. */
export function Banners() {
  const { trials } = useUnsaved();
  const state = useLibrary((library) => library.state);
  const { apply } = useUpdate();
  const working = useWork(({ underWay }) => underWay.length > 0);
  return (
    <div className="banners">
      {trials.map((trial) => (
        <Unsaved key={trial.id} trial={trial} />
      ))}
      {state.kind === 'failed' && trials.length === 0 && (
        <Callout
          tone="fault"
          title="Your library cannot be opened"
          action={{ title: 'Try again', run: refresh }}
        >
          <p>{state.message}</p>
        </Callout>
      )}
      {apply && !working && (
        <Callout title="A new version is ready" action={{ title: 'Update', run: apply }}>
          <p>Your recordings and models stay as they are.</p>
        </Callout>
      )}
    </div>
  );
}
