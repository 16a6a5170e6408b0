import { useEffect, useState } from 'react';
import { isInstalled, isIos } from '../../../platform/device';
import { askToPersist, measureSpace, type Space } from '../../../platform/space';
import { Segmented, Toggle } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Backups } from '../../components/recordings/Backups';
import { WebViewWarning } from '../../components/recordings/WebViewWarning';
import { bytes } from '../../format';
import { useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { useOffline } from '../../stores/offline';
import { prefer, usePreferences } from '../../stores/preferences';
import { setAskToKeep } from '../../stores/spool';
import { Diagnostics } from './Diagnostics';

function YourData() {
  const { recordings, models } = useLibrary();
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
  return (
    <Card title="Your data">
      <Backups space={quotaBytes ? `${bytes(usedBytes ?? 0)} of ${bytes(quotaBytes)}` : 'Not known'} />
      <WebViewWarning />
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
  const { theme, autoLock, askToKeep } = usePreferences();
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
              title="Keep every session"
              help="Puts each use of Live on your timeline, without asking"
              on={!askToKeep}
              onChange={(on) => setAskToKeep(!on)}
            />
            <Toggle
              title="Pocket lock while guided"
              help="Keeps stray touches from a guided recording"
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
