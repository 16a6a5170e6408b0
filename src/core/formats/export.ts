import { InputError } from '../base/errors';
import { labelsOf, titleOf, type Recording } from '../recording/recording';
import { mayHoldMotion } from './archive/expand';
import { zipChunks, type ZipMember } from './archive/zip';
import { EXPORT_FORMATS, type ExportFormat } from './export-formats';
import { safeFileName, uniqueNamer, withoutExtension } from './file-name';
import { MANIFEST_NAME, writeManifest, type Listing } from './manifest/write';
import { edgeImpulseFiles, labelPrefix } from './writers/edge-impulse';
import { plainCsv } from './writers/plain-csv';
import { dateStamp, sensorLoggerFiles } from './writers/sensor-logger';

export { EXPORT_FORMATS, type ExportFormat };

export interface OutputFile {
  name: string;
  /** The media type. */
  type: string;
  chunks: Uint8Array<ArrayBuffer>[];
}

const ZIP = 'application/zip';

export interface ExportOptions {
  /** Adds `manifest.csv`, with what the files cannot say of themselves. */
  manifest?: boolean;
}

/** Files that hold one recording, or one stretch of it, and their row in a manifest. */
interface Part {
  listing: Listing;
  files: ZipMember[];
}

function edgeImpulseParts(recording: Recording, nameFor: (label: string) => string): Part[] {
  const { subject, origin, trim } = recording;
  return edgeImpulseFiles(recording).map(({ label, time, pieces }) => {
    const [name, from] = [nameFor(label), time[0]];
    const kept = trim && {
      start: Math.max(trim.start - from, 0),
      end: Math.min(trim.end, time.at(-1)!) - from,
    };
    const listing = {
      file: name,
      time: time.map((seconds) => seconds - from),
      spans: label ? [{ label, start: 0, end: time.at(-1)! - from }] : [],
      subject,
      origin: { ...origin, startedAt: origin.startedAt && origin.startedAt + Math.round(1000 * from) },
      trim: kept && kept.start < kept.end ? kept : undefined,
    };
    return { listing, files: [{ name, pieces }] };
  });
}

/** Only plain CSV can mark a label as a model's, and in any other format it would pass for a person's. */
export const withoutModelsLabels = (recording: Recording): Recording => ({
  ...recording,
  spans: recording.spans.filter(({ labelledBy }) => !labelledBy),
});

/** The files that some recordings become, each made only as it is read, and dated by its start. */
export function exportMembers(
  recordings: readonly Recording[],
  format: ExportFormat,
  { manifest = false }: ExportOptions = {},
): ZipMember[] {
  const unique = uniqueNamer();
  if (manifest) unique(withoutExtension(MANIFEST_NAME));
  // A file called `notes` would be listed, and then passed over by whoever read the zip.
  const csvName = (stem: string) =>
    `${unique(manifest && !mayHoldMotion(`${stem}.csv`) ? `_${stem}` : stem)}.csv`;
  const written = format === 'plain-csv' ? recordings : recordings.map(withoutModelsLabels);
  const parts = written.flatMap((recording): Part | Part[] => {
    const stem = safeFileName(withoutExtension(recording.name));
    if (format === 'plain-csv') {
      const name = csvName(stem);
      return { listing: { ...recording, file: name }, files: [{ name, pieces: plainCsv([recording]) }] };
    }
    if (!recording.streams.acc) {
      throw new InputError(`${titleOf(recording)} is from body-worn sensors, which only plain CSV can hold.`);
    }
    if (format === 'edge-impulse')
      return edgeImpulseParts(recording, (label) => csvName(`${labelPrefix(label)}.${stem}`));
    const labels = labelsOf(recording);
    // Notebooks take the activity from the start of the name, and people the trial from the rest of it.
    const label = labels.length === 1 ? safeFileName(labels[0]) : '';
    const title = stem.toLowerCase().startsWith(label) ? stem : `${label}-${stem}`;
    const folder = `${unique(title)}-${dateStamp(recording)}`;
    // The app's own zip of one recording has its files at the top, and notebooks look for them there.
    const files = sensorLoggerFiles(recording).map(({ name, pieces }) => ({
      name: recordings.length === 1 && !manifest ? name : `${folder}/${name}`,
      pieces,
    }));
    return { listing: { ...recording, file: folder }, files };
  });
  const members = parts.flatMap(({ listing, files }) =>
    files.map((file) => ({ ...file, datedAt: listing.origin.startedAt })),
  );
  if (!manifest || members.length === 0) return members;
  const latest = members.reduce((most, { datedAt = 0 }) => Math.max(most, datedAt), 0);
  const text = writeManifest(parts.map(({ listing }) => listing));
  return [{ name: MANIFEST_NAME, pieces: [text], datedAt: latest }, ...members];
}

/** One CSV where that holds it all, and otherwise a zip. */
export function exportRecordings(
  recordings: readonly Recording[],
  format: ExportFormat,
  options?: ExportOptions,
): OutputFile {
  const members = exportMembers(recordings, format, options);
  if (members.length === 0) throw new InputError('There is nothing to export.');
  if (members.length === 1) {
    const encoder = new TextEncoder();
    const [{ name, pieces }] = members;
    return {
      name,
      type: 'text/csv',
      chunks: Array.from(pieces, (piece) =>
        typeof piece === 'string' ? encoder.encode(piece) : piece.slice(),
      ),
    };
  }
  const stem =
    recordings.length === 1 ? safeFileName(withoutExtension(recordings[0].name)) : `kinemark-${format}`;
  return { name: `${stem}.zip`, type: ZIP, chunks: [...zipChunks(members)] };
}

export function zipFiles(name: string, files: { name: string; pieces: Iterable<string> }[]): OutputFile {
  return {
    name,
    type: ZIP,
    chunks: [...zipChunks(files)],
  };
}
