import { UNKNOWN } from '../../../core/recording/labels';
import type { Span } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { overlay } from '../../spans';
import { decode } from '../../stores/decoding';
import { editRecordings } from '../../stores/library';
import { notify } from '../../stores/notices';

/** Changes the labels of some recordings, and offers to put them back. */
export async function relabel(
  entries: RecordingEntry[],
  spansFor: (entry: RecordingEntry) => Span[],
  text: string,
) {
  const ids = entries.map(({ id }) => id);
  await editRecordings(ids, (entry) => ({ spans: spansFor(entry) }), text);
}

/** Fills what has no label yet with the active model's segments. */
export async function labelFromModel(entry: RecordingEntry): Promise<void> {
  const { segments, modelName } = await decode(entry.id);
  const known = segments.filter(({ label }) => label !== UNKNOWN);
  if (known.length === 0) return notify({ text: `“${modelName}” knows none of this motion.` });
  await relabel([entry], ({ spans }) => overlay(known, spans), `Filled in from “${modelName}”.`);
}
