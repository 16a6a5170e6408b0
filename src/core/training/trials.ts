import { runAll, type Pool } from '../base/pool';
import type { OnProgress } from '../base/progress';
import { sum } from '../math/arrays';
import { recipeInfo } from '../recipes/catalog';
import type { Frame } from '../recording/frames';
import { UNKNOWN } from '../recording/labels';
import type { Interval, Recording, Span } from '../recording/recording';
import { cachedFrames, cacheFrames } from './frame-cache';
import { MEASURE_JOB, measurerFor, standalone, wayOf, type Unmeasured, type Way } from './measure';
import { unpackFrames } from './packed-frames';
import type { Plan } from './plan';

/** One recording, cut into frames. */
export interface Trial {
  /** Its place among the recordings given. */
  recording: number;
  subject: string | null;
  frames: Frame[];
  /** For each frame, or null where it has none. */
  labels: (string | null)[];
}

/** The label that covers more than half of each frame. Frames and spans are both in order. */
export function majorityLabels(frames: readonly Interval[], spans: readonly Span[]): (string | null)[] {
  let first = 0;
  return frames.map(({ start, end }) => {
    while (first < spans.length && spans[first].end <= start) first++;
    const seconds = new Map<string, number>();
    for (let i = first; i < spans.length && spans[i].start < end; i++) {
      const { label } = spans[i];
      seconds.set(
        label,
        (seconds.get(label) ?? 0) + Math.min(end, spans[i].end) - Math.max(start, spans[i].start),
      );
    }
    const [label, covered] = [...seconds].reduce((a, b) => (b[1] > a[1] ? b : a), [UNKNOWN, 0]);
    return label !== UNKNOWN && 2 * covered >= end - start ? label : null;
  });
}

/** The stretches to frame: all that the trim leaves, or for bursts each labelled span within that. */
function stretchesOf({ spans, trim = { start: 0, end: Infinity } }: Recording, capture: string): Interval[] {
  if (capture !== 'burst' || spans.length === 0) return [trim];
  return spans.map(({ start, end }) => ({
    start: Math.max(start, trim.start),
    end: Math.min(end, trim.end),
  }));
}

// Under this many samples, starting threads and warming them up costs more than it saves.
const SAMPLES_WORTH_A_POOL = 200_000;
const SAMPLES_A_JOB = 30_000;
// A thread is sent a copy, so a longer recording is measured where it is.
const MOST_SAMPLES_SENT = 2 ** 19;

/** Sets the frames of those places that the pool measures. */
async function measureOnPool(
  pool: Pool,
  way: Way,
  pieces: Map<number, Unmeasured>,
  frames: Frame[][],
  report: (share: number) => void,
) {
  const batches: number[][] = [];
  let samples = Infinity;
  for (const [place, { time }] of pieces) {
    if (samples < SAMPLES_A_JOB) samples += time.length;
    else [batches[batches.length], samples] = [[], time.length];
    batches.at(-1)!.push(place);
  }
  const jobs = batches.map((places) => ({
    way,
    // Made only as the job is sent, so that the copies are never all in memory.
    get pieces() {
      return places.map((place) => standalone(pieces.get(place)!));
    },
  }));
  const results = await runAll(pool, MEASURE_JOB, jobs, (done) => report(done / jobs.length));
  batches.forEach((places, job) =>
    places.forEach((place, i) => (frames[place] = unpackFrames(results[job][i]))),
  );
}

export async function trialsOf(
  recordings: readonly Recording[],
  plan: Plan,
  onProgress?: OnProgress,
  pool?: Pool,
): Promise<Trial[]> {
  const way = wayOf(plan);
  const { recipe, settings, streams, encoder } = way;
  const { names, measure } = await measurerFor(way);
  const { window, overlap, rate, orientation } = settings;
  const wayKey = JSON.stringify([names, streams, window, overlap, rate, orientation, encoder?.id]);
  const pieces = recordings.map((recording) => ({
    time: recording.time,
    streams: Object.fromEntries(streams.map((name) => [name, recording.streams[name]])),
    stretches: stretchesOf(recording, recipeInfo(recipe).capture),
  }));
  const keys = pieces.map(({ stretches }) => wayKey + JSON.stringify(stretches));
  const frames: Frame[][] = [];
  const sendable = new Map<number, Unmeasured>();
  pieces.forEach((piece, place) => {
    const known = cachedFrames(recordings[place], keys[place]);
    if (known) frames[place] = known;
    else if (piece.time.length <= MOST_SAMPLES_SENT) sendable.set(place, piece);
  });

  const report = (share: number) => onProgress?.({ stage: 'Measuring the motion', share });
  const samples = sum([...sendable.values()].map(({ time }) => time.length));
  const pooled = pool && pool.size > 1 && sendable.size > 1 && samples > SAMPLES_WORTH_A_POOL;
  if (pooled) await measureOnPool(pool, way, sendable, frames, report);
  return recordings.map((recording, place) => {
    if (!pooled) report(place / recordings.length);
    const own = frames[place] ?? unpackFrames(measure(pieces[place]));
    cacheFrames(recording, keys[place], own);
    return {
      recording: place,
      subject: recording.subject,
      frames: own,
      labels: majorityLabels(own, recording.spans),
    };
  });
}
