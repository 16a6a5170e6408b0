import { withoutModelsLabels } from '../../core/formats/export';
import { edgeImpulseFiles } from '../../core/formats/writers/edge-impulse';
import { secondsOf, type Recording, type Stream } from '../../core/recording/recording';
import { emptyStream } from '../../core/recording/samples';
import { scaled } from '../../platform/storage/chunks';
import type { Fingerprint } from '../../platform/storage/documents';
import type { RecordingEntry } from '../../platform/storage/entries';
import { fingerprintOf, isSameMotion } from '../../platform/storage/fingerprint';
import { loadRawSamples, toRecording } from '../../platform/storage/recordings';

/** A recording of the library that an incoming one is, or with `part`, is a stretch of. */
export interface Match {
  entry: RecordingEntry;
  part: boolean;
}

export interface Read {
  recording: Recording;
  /** The reader's. A simulated recording has another in its origin. */
  format: string;
}

const isResampled = ({ recording, format }: Read) =>
  format === 'edge-impulse' && recording.streams.acc !== undefined;

// An export for Edge Impulse is resampled, and has gravity added, so it is known by what the sensor felt.
const feltHash = (acc: Stream) =>
  `felt-${fingerprintOf({ time: new Float64Array(), streams: { acc } }, { format: '' }).hash}`;

function feltIn({ streams: { acc, gravity } }: Recording): Stream {
  const axis = (a: number) => acc![a].map((value, i) => value + (gravity?.[a][i] ?? 0));
  return [axis(0), axis(1), axis(2)];
}

function feltInCsv(pieces: Iterable<string>): Stream {
  const rows = [...pieces].join('').trim().split('\n').slice(1);
  const felt = emptyStream(rows.length);
  for (const [i, row] of rows.entries())
    row
      .split(',', 4)
      .slice(1)
      .forEach((cell, axis) => (felt[axis][i] = Number(cell)));
  return felt;
}

/** Finds each of some recordings among `entries` by its samples. It loads only those that could be one of them. */
export async function findKnown(
  incoming: readonly Read[],
  entries: readonly RecordingEntry[],
): Promise<(Match | undefined)[]> {
  const counts = new Set(incoming.map(({ recording }) => recording.time.length));
  // Resampling shortens a stretch by up to a step.
  const lengths = new Set(
    incoming
      .filter(isResampled)
      .flatMap((one) => [0, 1].map((more) => Math.floor(secondsOf(one.recording)) + more)),
  );
  const known = new Map<string, (Match & { print: Fingerprint })[]>();
  const note = (print: Fingerprint, entry: RecordingEntry, part: boolean) =>
    known.set(print.hash, [...(known.get(print.hash) ?? []), { print, entry, part }]);
  for (const entry of entries) {
    const mayBeCut = lengths.size > 0 && entry.streams.includes('acc');
    if (!counts.has(entry.samples) && !mayBeCut) continue;
    const raw = await loadRawSamples(entry.id);
    const samples = entry.scale ? scaled(raw, entry.scale) : raw;
    for (const version of new Set([raw, samples])) note(fingerprintOf(version, entry.origin), entry, false);
    for (const { time, pieces } of mayBeCut
      ? edgeImpulseFiles(withoutModelsLabels(toRecording(entry, samples)))
      : [])
      if (lengths.has(Math.floor(time[time.length - 1] - time[0])))
        note({ hash: feltHash(feltInCsv(pieces)) }, entry, true);
  }
  if (known.size === 0) return [];
  return incoming.map((read) => {
    const { recording } = read;
    const print = fingerprintOf(recording, recording.origin);
    const same = known.get(print.hash)?.filter((other) => isSameMotion(other.print, print)) ?? [];
    // Where the library has these samples twice, the namesake is meant.
    const whole = same.find(({ entry }) => entry.name === recording.name) ?? same.at(0);
    return whole ?? (isResampled(read) ? known.get(feltHash(feltIn(recording)))?.at(0) : undefined);
  });
}
