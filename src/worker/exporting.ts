import {
  exportRecordings,
  type ExportFormat,
  type ExportOptions,
  type OutputFile,
} from '../core/formats/export';
import { withoutExtension } from '../core/formats/file-name';
import { secondsOf, type Interval, type Recording } from '../core/recording/recording';
import { roundCaptured } from '../core/recording/samples';
import { sliceChunk } from '../platform/storage/chunks';
import { loadRecording } from '../platform/storage/recordings';
import { indexAt } from './envelope';
import { markedForExport } from './simulated';

/** A whole recording, by its id, or some stretches of one. */
export type Wanted = string | { id: string; stretches: Interval[] };

export const toFile = ({ chunks, name, type }: OutputFile) => new File(chunks, name, { type });

/** A stretch as a recording of its own, named for its label and its start. Nothing, if it holds under two samples. */
function cut(whole: Recording, { start, end }: Interval): Recording[] {
  const [from, to] = [
    indexAt(whole.time, start),
    end >= secondsOf(whole) ? whole.time.length : indexAt(whole.time, end),
  ];
  if (to - from < 2) return [];
  const { time, streams } = sliceChunk(whole, from, to);
  const [zero, last] = [time[0], time[time.length - 1]];
  const within = <Part extends Interval>(part: Part): Part[] => {
    const [first, final] = [Math.max(part.start, zero), Math.min(part.end, last)];
    return first < final
      ? [{ ...part, start: roundCaptured(first - zero), end: roundCaptured(final - zero) }]
      : [];
  };
  const spans = whole.spans.flatMap(within);
  const { startedAt, localStartedAt } = whole.origin;
  const later = (ms?: number) => (ms === undefined ? undefined : ms + Math.round(1000 * zero));
  return [
    {
      name: `${spans.at(0)?.label ?? 'unlabelled'}-${withoutExtension(whole.name)}-${Math.round(start)}s`,
      time: time.map((seconds) => roundCaptured(seconds - zero)),
      ...{ streams, spans, subject: whole.subject, trim: whole.trim && within(whole.trim).at(0) },
      origin: { ...whole.origin, startedAt: later(startedAt), localStartedAt: later(localStartedAt) },
    },
  ];
}

export function exportLoaded(
  recordings: readonly Recording[],
  format: ExportFormat,
  options?: ExportOptions,
): File {
  const marked = recordings.map((recording) => markedForExport(recording, options?.manifest ?? false));
  return toFile(exportRecordings(marked, format, options));
}

export async function exportStored(
  wanted: readonly Wanted[],
  format: ExportFormat,
  options?: ExportOptions,
): Promise<File> {
  const recordings: Recording[] = [];
  for (const one of wanted) {
    const whole = await loadRecording(typeof one === 'string' ? one : one.id);
    for (const part of typeof one === 'string'
      ? [whole]
      : one.stretches.flatMap((stretch) => cut(whole, stretch)))
      recordings.push(part);
  }
  return exportLoaded(recordings, format, options);
}
