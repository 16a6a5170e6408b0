import { useState } from 'react';
import { isConnectionLost } from '../../platform/storage/database';
import { Callout } from '../components/basic/feedback';
import { lazily } from '../components/basic/lazily';
import { useSteady } from '../components/basic/taps';
import { duration } from '../format';
import { saveFile } from '../stores/files';
import { refresh, useLibrary } from '../stores/library';
import { attempt } from '../stores/notices';
import { useOffline } from '../stores/offline';
import { RELOAD } from '../stores/reload';
import { discardUnsaved, markExported, saveAgain, useUnsaved, type UnsavedTrial } from '../stores/trials';
import { useWork } from '../stores/work';

const SendingBanner = lazily(() => import('../screens/study/SendingBanner'), null);

const COPIES = {
  memory: 'This recording is only in memory. Export it before you close or reload the page.',
  sheltered: 'A copy of this recording has been set aside, and goes into your library after a reload.',
  exported: 'You have exported this recording. Import that file once storage works again.',
};

function Unsaved({ trial, copy }: UnsavedTrial) {
  const [discarding, setDiscarding] = useState(false);
  const reloads = copy !== 'memory' && isConnectionLost(trial.fault?.message);
  const exportIt = async () => {
    const recording = await trial.rescue();
    await saveFile(
      (api) => api.exportUnsaved(recording),
      () => markExported(trial),
    );
  };
  return (
    <Callout tone="fault" title={`A recording of ${duration(trial.seconds)} is not saved`}>
      <p>{trial.fault?.message}</p>
      <p>{COPIES[copy]}</p>
      <div className="actions">
        {reloads && (
          <button className="button primary small" onClick={RELOAD.run}>
            Reload
          </button>
        )}
        <button
          className={reloads ? 'button small' : 'button primary small'}
          onClick={() => attempt(exportIt)}
        >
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
  const trials = useSteady(useUnsaved((unsaved) => unsaved.trials));
  const fault = useSteady(useLibrary(({ state }) => state.kind === 'failed' && state.message));
  const sending = useLibrary(({ participants }) =>
    participants.some(({ token, stopped }) => token && !stopped),
  );
  const update = useOffline((offline) => offline.update);
  const offersUpdate = useSteady(useWork(({ underWay }) => underWay.length === 0) && update !== null);
  return (
    <div className="banners">
      {trials.map((unsaved) => (
        <Unsaved key={unsaved.trial.id} {...unsaved} />
      ))}
      {fault && trials.length === 0 && (
        <Callout
          tone="fault"
          title="Your library cannot be opened"
          action={isConnectionLost(fault) ? RELOAD : { title: 'Try again', run: refresh }}
        >
          <p>{fault}</p>
        </Callout>
      )}
      {sending && <SendingBanner />}
      {update && offersUpdate && (
        <Callout title="A new version is ready" action={{ title: 'Update', run: update }}>
          <p>Your recordings and models stay as they are.</p>
        </Callout>
      )}
    </div>
  );
}
