import { InputError } from '../base/errors';
import { labelsOf, titleOf, type Recording } from '../recording/recording';
import { zipChunks, type ZipMember } from './archive/zip';
import { EXPORT_FORMATS, type ExportFormat } from './export-formats';
import { safeFileName, uniqueNamer, withoutExtension } from './file-name';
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

/** The files that some recordings become, each made only as it is read. */
export function exportMembers(recordings: readonly Recording[], format: ExportFormat): ZipMember[] {
  const unique = uniqueNamer();
  return recordings.flatMap((recording) => {
    const stem = safeFileName(withoutExtension(recording.name));
    if (format === 'plain-csv') return [{ name: `${unique(stem)}.csv`, pieces: plainCsv([recording]) }];
    if (!recording.streams.acc) {
      throw new InputError(`${titleOf(recording)} is from body-worn sensors, which only plain CSV can hold.`);
    }
    if (format === 'edge-impulse') {
      return edgeImpulseFiles(recording).map(({ label, pieces }) => ({
        name: `${unique(`${labelPrefix(label)}.${stem}`)}.csv`,
        pieces,
      }));
    }
    const labels = labelsOf(recording);
    const folder = `${unique(labels.length === 1 ? safeFileName(labels[0]) : 'recording')}-${dateStamp(recording)}`;
    // The app's own zip of one recording has its files at the top, and notebooks look for them there.
    return sensorLoggerFiles(recording).map(({ name, pieces }) => ({
      name: recordings.length === 1 ? name : `${folder}/${name}`,
      pieces,
    }));
  });
}

/** One CSV where that holds it all, and otherwise a zip. */
export function exportRecordings(recordings: readonly Recording[], format: ExportFormat): OutputFile {
  const members = exportMembers(recordings, format);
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

export function zipFiles(name: string, files: readonly { name: string; text: string }[]): OutputFile {
  return {
    name,
    type: ZIP,
    chunks: [...zipChunks(files.map((file) => ({ name: file.name, pieces: [file.text] })))],
  };
}
