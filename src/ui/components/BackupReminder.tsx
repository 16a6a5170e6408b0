import { plural } from '../format';
import { backUp, useUnbackedCount } from '../stores/backup';
import { attempt } from '../stores/notices';
import { Callout } from './feedback';

export function BackupReminder() {
  const count = useUnbackedCount();
  if (count === 0) return null;
  return (
    <Callout
      title={`${plural(count, 'item')} not backed up`}
      action={{ title: 'Back up', run: () => attempt(backUp) }}
    >
      This browser may hold the only copy.
    </Callout>
  );
}
