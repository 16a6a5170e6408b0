import type { OnProgress } from '../../core/base/progress';
import { counted } from '../../core/base/wording';
import { replacedAmong } from '../../core/formats/manifest/standing';
import { listContents } from '../../platform/storage/contents';
import type { Draft } from '../../platform/storage/draft';
import type { RecordingEntry, Role, Scale } from '../../platform/storage/entries';
import { fingerprintOf } from '../../platform/storage/fingerprint';
import { makeChange } from '../../platform/storage/history';
import { describeRecording } from '../../platform/storage/recordings';
import type { Change } from '../../platform/storage/schema';
import { withdrawnAmong } from '../../platform/storage/withdrawal';
import { findKnown, type Match, type Read } from './known';

export interface Incoming extends Read {
  readAs?: Partial<Scale>;
  /** What its owner set in the preview. A copy that is in the library already takes it too. */
  given: { label: boolean; subject: boolean };
}

/** What became of the recordings of one import. */
export interface Imported {
  /** Those that were in the bin, and have come back, are among these. */
  added: number;
  known: number;
  /** How many of those known were given another activity, person or role. */
  updated: number;
  withdrawn: number;
  /** Trials of a study that their person has done again: left out, or moved to the bin. */
  replaced: number;
  /** Their study, if they all have the same. */
  study?: string;
  change: Change | null;
}

/** The same on every device, so that backups of two that imported one file merge. */
async function freeId({ transaction }: Draft, stem: string): Promise<string> {
  for (let number = 1; ; number++) {
    const id = number === 1 ? stem : `${stem}-${number}`;
    if (
      !(await transaction.objectStore('recordings').getKey(id)) &&
      !(await transaction.objectStore('bin').getKey(id))
    )
      return id;
  }
}

function updatesOf(
  { recording, given }: Incoming,
  { entry, part }: Match,
  role: Role,
): Partial<RecordingEntry> {
  if (part) return {};
  const { subject, spans } = recording;
  return {
    ...((given.label || entry.spans.length === 0) && { spans }),
    ...((given.subject || entry.subject === null) && { subject }),
    ...(role === 'test' && { role }),
  };
}

/** Stores every recording that the library lacks, or none, as one change. */
export async function storeIncoming(
  all: readonly Incoming[],
  role: Role,
  onProgress: OnProgress,
): Promise<Imported> {
  const contents = await listContents();
  const isWithdrawn = withdrawnAmong(contents.withdrawals);
  const allowed = all.filter(({ recording }) => !isWithdrawn(recording, recording));
  const isReplaced = replacedAmong([...contents.recordings, ...allowed.map(({ recording }) => recording)]);
  const incoming = allowed.filter(({ recording }) => !isReplaced(recording));
  const recordings = incoming.map(({ recording }) => recording);

  const binned = contents.bin.flatMap((item) =>
    item.store === 'recordings' && !item.unlisted ? item.entry : [],
  );
  const trials = [...contents.recordings, ...binned].filter(({ role }) => role !== 'run');
  const matches = await findKnown(incoming, trials);
  const prints = recordings.map((recording) => fingerprintOf(recording, recording.origin));

  // The library lists the newest first, and so keeps these in the order of their files.
  const now = Date.now();
  let counts = { added: 0, known: 0, updated: 0, replaced: 0 };
  const title = () =>
    counts.added > 0
      ? `Imported ${counted(counts.added, 'recording')}.`
      : 'Updated recordings from an import.';
  const change = await makeChange(title, async (draft) => {
    counts = { added: 0, known: 0, updated: 0, replaced: allowed.length - incoming.length };
    const seen = new Set<string>();
    for (const [i, one] of incoming.entries()) {
      onProgress({ stage: 'Saving to the library', share: i / incoming.length });
      const [{ recording, readAs }, match, { hash, startedAt }] = [one, matches[i], prints[i]];
      const stem = `file-${hash}${startedAt === undefined ? '' : `-${Math.round(startedAt).toString(36)}`}`;
      const copy = JSON.stringify([stem, recording.name, recording.spans, recording.subject]);
      if (match) {
        const back = await draft.bringBack(match.entry.id);
        const updated = await draft.edit(match.entry.id, () => updatesOf(one, match, role));
        counts[back ? 'added' : 'known']++;
        if (updated && !back) counts.updated++;
      } else if (seen.has(copy)) counts.known++;
      else {
        const entry = describeRecording(
          recording,
          await freeId(draft, stem),
          recording.origin.forTesting ? 'test' : role,
        );
        await draft.add({ ...entry, ...(readAs && { readAs }), createdAt: now - i }, recording);
        counts.added++;
      }
      seen.add(copy);
    }
    const isOutdone = replacedAmong(recordings);
    for (const entry of contents.recordings)
      if (isOutdone(entry) && (await draft.remove(entry.id))) counts.replaced++;
  });
  const studies = new Set(all.map(({ recording }) => recording.origin.study));
  return {
    ...counts,
    withdrawn: all.length - allowed.length,
    ...(studies.size === 1 && { study: [...studies][0] }),
    change,
  };
}
