import { setImmediate } from 'node:timers/promises';
import { isInputError } from '../../core/base/errors';
import { LIMITS } from '../../core/base/limits';
import { mayHoldMotion } from '../../core/formats/archive/expand';
import { isZip, listZip } from '../../core/formats/archive/unzip';
import { printable } from '../../core/formats/manifest/write';
import { quoted } from '../../core/formats/notes';
import { planReading, runTasks } from '../../core/formats/read';
import { RESERVED_LABEL } from '../../core/formats/signal/spans';
import type { Source } from '../../core/formats/source';
import type { Recording } from '../../core/recording/recording';
import { Refusal } from '../http';

const MOST_SUBJECT_CHARACTERS = 1000;

async function checkZip(source: Source): Promise<void> {
  if (!(await isZip(source))) throw new Refusal(400, 'The upload is not a zip.');
  const allowance = { entries: LIMITS.entries, bytes: LIMITS.uploadUnpackedBytes };
  const files = await listZip(source, allowance).catch((error: unknown) => {
    if (allowance.bytes >= 0) throw error;
    throw new Refusal(
      413,
      `Unpacked, the upload is over the limit of ${LIMITS.uploadUnpackedBytes / 2 ** 20} MiB.`,
    );
  });
  // An archive or a workbook inside could unpack to far more than the zip declares.
  const other = files.find(({ path }) => mayHoldMotion(path) && !/\.csv$/i.test(path));
  if (other) throw new Refusal(400, `${quoted(other.name)} is not a CSV file.`);
}

/** A subject and a label are written on every row, so they must be short, and leave the file readable. */
function storable(trial: Recording): Recording {
  if ((trial.subject?.length ?? 0) > MOST_SUBJECT_CHARACTERS)
    throw new Refusal(400, `A subject's name is over the limit of ${MOST_SUBJECT_CHARACTERS} characters.`);
  const spans = trial.spans.map((span) => ({ ...span, label: printable(span.label) }));
  return { ...trial, spans, subject: trial.subject && printable(trial.subject) };
}

/** Every trial in an uploaded zip. Refuses it whole if any part cannot be read. */
export async function trialsIn(bytes: Uint8Array): Promise<Recording[]> {
  // Each read lets other senders' bytes through, so that a large upload makes none of them seem stalled.
  const read = (start: number, end: number) => setImmediate(bytes.subarray(start, end));
  const source = { path: 'upload.zip', size: bytes.length, read };
  const trials: Recording[] = [];
  try {
    await checkZip(source);
    for await (const outcome of runTasks(await planReading([source]))) {
      if (outcome.kind !== 'recording') throw new Refusal(400, outcome.message);
      if (outcome.warnings.some((warning) => warning.endsWith(RESERVED_LABEL)))
        throw new Refusal(400, `${quoted(outcome.recording.name)}: ${RESERVED_LABEL}`);
      trials.push(storable(outcome.recording));
    }
  } catch (error) {
    throw isInputError(error) ? new Refusal(400, error.message) : error;
  }
  if (trials.length === 0) throw new Refusal(400, 'The upload holds no trials.');
  return trials;
}
