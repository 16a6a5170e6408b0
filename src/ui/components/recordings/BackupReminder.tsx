import { counted } from '../../../core/base/wording';
import { sum } from '../../../core/math/arrays';
import { backUp, useBackupState } from '../../stores/backup';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { Callout } from '../basic/feedback';
import { motionSecondsOf } from '../runs/runs';

// Less than both of these is quickly made again, and not worth a reminder.
const LEAST_ITEMS = 5;
const LEAST_SECONDS = 1800;

export function BackupReminder() {
  const { at, unbacked } = useBackupState();
  const seconds = useLibrary(({ recordings }) =>
    sum(recordings.filter(({ createdAt }) => createdAt > at).map(motionSecondsOf)),
  );
  if (unbacked === 0 || (unbacked < LEAST_ITEMS && seconds < LEAST_SECONDS)) return null;
  return (
    <Callout action={{ title: 'Back up', run: () => attempt(backUp) }}>
      {`${counted(unbacked, 'item')} not backed up`}
    </Callout>
  );
}
