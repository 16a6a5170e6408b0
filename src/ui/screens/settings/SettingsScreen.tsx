import { ArchiveRestore, Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted } from '../../../core/base/wording';
import { isInstalled, isIos } from '../../../platform/device';
import { askToPersist, measureSpace, type Space } from '../../../platform/space';
import { Segmented, Toggle } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { FileButton } from '../../components/basic/FileButton';
import { Facts } from '../../components/basic/pairs';
import { Card, Screen } from '../../components/basic/Screen';
import { WebViewWarning } from '../../components/recordings/WebViewWarning';
import { bytes, dateAndTime } from '../../format';
import { backUp, restore, useBackupState } from '../../stores/backup';
import { useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { useOffline } from '../../stores/offline';
import { prefer, usePreferences } from '../../stores/preferences';
import { Diagnostics } from './Diagnostics';

function YourData() {
  const { recordings, models } = useLibrary();
  const { at: backedUpAt, unbacked } = useBackupState();
  // Only an app that a service worker has stored can be installed.
  const installable = useOffline(({ app }) => app === 'stored') && !isInstalled();
  const [{ usedBytes, quotaBytes, persistent }, setSpace] = useState<Space>({});
  useEffect(() => attempt(() => measureSpace().then(setSpace)), [recordings, models]);
  const protect = async () => {
    const advice = installable
      ? 'It is likelier to agree once the app is installed.'
      : 'Back up often instead.';
    if (!(await askToPersist())) notify({ text: `The browser said no. ${advice}` });
    setSpace(await measureSpace());
  };
  const runs = recordings.filter(({ role }) => role === 'run').length;
  const stored = [
    counted(recordings.length - runs, 'recording'),
    counted(runs, 'run'),
    counted(models.length, 'model'),
  ];
  return (
    <Card title="Your data">
      <Facts
        items={[
          ['Stored here', stored.join(', ')],
          ['Space used', quotaBytes ? `${bytes(usedBytes ?? 0)} of ${bytes(quotaBytes)}` : 'Not known'],
          ['Last backup', backedUpAt ? dateAndTime(backedUpAt) : 'Never'],
          ['Not backed up', unbacked > 0 ? counted(unbacked, 'item') : 'Nothing'],
        ]}
      />
      <WebViewWarning />
      <div className="actions">
        <button
          className="button primary"
          disabled={recordings.length + models.length === 0}
          onClick={() => attempt(backUp)}
        >
          <Download aria-hidden />
          Back up
        </button>
        <FileButton onFiles={async ([picked]) => picked && restore(picked.file)}>
          <ArchiveRestore aria-hidden />
          Restore
        </FileButton>
      </div>
      <p className="help">
        One file holds every recording, run, model and score. Restoring adds to what is here.
      </p>
      {persistent === false && (
        <Callout action={{ title: 'Protect', run: () => attempt(protect) }}>
          The browser may clear this data if space runs low.
        </Callout>
      )}
      {persistent && <Callout>The browser has promised not to clear this data by itself.</Callout>}
      {isIos() && !isInstalled() && (
        <Callout tone="warning" title="Safari clears sites after seven days unused">
          {installable
            ? 'Tap Share, then Add to Home Screen. The installed app has its own store, so back up here and restore there.'
            : 'Back up whatever you want to keep.'}
        </Callout>
      )}
    </Card>
  );
}

export default function SettingsScreen() {
  const { theme, autoLock } = usePreferences();
  return (
    <Screen title="Settings">
      <div className="columns">
        <div className="stack">
          <YourData />
          <Card>
            <Segmented
              title="Appearance"
              value={theme}
              options={[
                ['system', 'Automatic'],
                ['light', 'Light'],
                ['dark', 'Dark'],
              ]}
              onChange={(chosen) => prefer({ theme: chosen })}
            />
            <Toggle
              title="Pocket lock in guided runs"
              help="Locks the screen against stray touches"
              on={autoLock}
              onChange={(on) => prefer({ autoLock: on })}
            />
          </Card>
        </div>
        <Diagnostics />
      </div>
    </Screen>
  );
}
