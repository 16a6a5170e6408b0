import { InputError } from '../core/base/errors';
import { baseName, safeFileName, withoutExtension } from '../core/formats/file-name';
import { readIntervals } from '../core/formats/intervals/parse';
import { spansOfIntervals, writeIntervals } from '../core/formats/intervals/spans';
import { blobSource } from '../core/formats/source';
import { titleOf } from '../core/recording/recording';
import { loadEntry } from '../platform/storage/recordings';

/** The labels that a file of intervals gives one recording. Of a file about several, it takes that one's rows. */
export async function readLabels(id: string, file: File, timeZone: string) {
  const entry = await loadEntry(id);
  const { path, rows: all } = await readIntervals(blobSource(file, file.name));
  const names = [entry.name, baseName(titleOf(entry))];
  const several = new Set(all.map(({ recording }) => recording)).size > 1;
  const rows = several ? all.filter(({ recording = '' }) => names.includes(baseName(recording))) : all;
  if (several && rows.length === 0)
    throw new InputError(`${path} is about several recordings, and none of them is “${entry.name}”.`);
  const read = spansOfIntervals({ path, rows }, entry, timeZone);
  if (read.spans.length === 0) throw new InputError(read.warnings[0] ?? `${path} has no labelled intervals.`);
  return read;
}

export async function exportLabels(id: string): Promise<File> {
  const { name, spans } = await loadEntry(id);
  return new File([...writeIntervals([{ spans }])], `${safeFileName(withoutExtension(name))}-labels.csv`, {
    type: 'text/csv',
  });
}
