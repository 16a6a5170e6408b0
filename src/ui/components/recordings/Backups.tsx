import { ArchiveRestore, Download } from 'lucide-react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { dateAndTime } from '../../format';
import { backUp, describeCounts, restore, useBackupState } from '../../stores/backup';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { FileButton } from '../basic/FileButton';
import { Facts } from '../basic/pairs';

/** What is stored, how much of it is backed up, and the ways to back up and restore. `space` is its size, in words. */
export function Backups({ space }: { space: string }) {
  const { recordings, models, studies, bin } = useLibrary();
  const { at, unbacked } = useBackupState();
  const runs = recordings.filter(({ role }) => role === 'run').length;
  const stored = describeCounts({
    recordings: recordings.length - runs,
    runs,
    models: models.length,
    studies: studies.length,
  });
  const binned = bin.filter(({ unlisted }) => !unlisted).length;
  return (
    <>
      <Facts
        items={[
          ['Stored here', stored || 'Nothing yet'],
          ['Space used', space],
          ['Last backup', at ? dateAndTime(at) : 'Never'],
          ['Not backed up', unbacked > 0 ? counted(unbacked, 'item') : 'Nothing'],
        ]}
      />
      <div className="actions">
        <button
          className="button primary"
          disabled={!stored && !unbacked && !at}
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
        One file holds every recording, session, model and study, and your settings. Restoring adds to what is
        here.
      </p>
      <Link href="/library/history" className="link">
        History and bin{binned > 0 && ` (${counted(binned, 'item')})`}
      </Link>
    </>
  );
}
