import { useEffect, useState } from 'react';
import { writeTable } from '../../../core/formats/csv';
import type { Span } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { messageOf } from '../../format';
import { withCorrections } from '../../spans';
import { decode } from '../../stores/decoding';

export const startOf = (run: RecordingEntry) => run.origin.startedAt ?? run.createdAt;

/** What the model made of a run, with its owner's corrections on top. */
export const segmentsOf = (run: RecordingEntry): (Span & { corrected?: boolean })[] =>
  withCorrections(run.decoding?.segments ?? [], run.spans);

export function segmentsFile(runs: readonly RecordingEntry[]): File {
  const rounded = (seconds: number) => Number(seconds.toFixed(2));
  const rows = runs
    .toSorted((a, b) => startOf(a) - startOf(b))
    .flatMap((run) =>
      segmentsOf(run).map(({ start, end, label, repetitions }) => {
        const startedAt = new Date(startOf(run) + 1000 * start).toISOString();
        return [
          run.name,
          startedAt,
          rounded(start),
          rounded(end),
          rounded(end - start),
          label,
          repetitions ?? '',
        ];
      }),
    );
  const table = writeTable([
    ['run', 'started_at', 'start', 'end', 'seconds', 'activity', 'repetitions'],
    ...rows,
  ]);
  return new File([table], 'kinemark-segments.csv', { type: 'text/csv' });
}

/** Decodes, one by one, the finished runs that have not been. Returns why each one that failed did. */
export function useDecoding(runs: readonly RecordingEntry[]): ReadonlyMap<string, string> {
  const [faults, setFaults] = useState(new Map<string, string>());
  const next = runs.find(
    ({ id, status, decoding }) => status !== 'recording' && !decoding && !faults.has(id),
  )?.id;
  useEffect(() => {
    if (!next) return;
    decode(next).catch((error: unknown) =>
      setFaults((before) => new Map(before).set(next, messageOf(error))),
    );
  }, [next]);
  return faults;
}
