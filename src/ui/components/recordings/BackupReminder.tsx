import { counted } from '../../../core/base/wording';
import { backUp, useUnbackedCount } from '../../stores/backup';
import { attempt } from '../../stores/notices';
import { Callout } from '../basic/feedback';

export function BackupReminder() {
  const count = useUnbackedCount();
  if (count === 0) return null;
  return (
    <Callout action={{ title: 'Back up', run: () => attempt(backUp) }}>
      {`${counted(count, 'item')} not backed up`}
    </Callout>
  );
}
