import type { Framing } from '../model/recipe';
import type { Framer, MakeFramer } from '../recording/frames';
import { STREAM_NAMES, streamsOf, type Sample, type StreamName } from '../recording/recording';
import type { Pedometer } from './counts/pedometer';
import type { Repetitions } from './counts/repetitions/repetitions';
import { LiveDecoder, rankingOf, weighAll, type Decoding } from './decoding';
import type { LiveReading } from './readings';

/** A model, set up for the streams that some motion has. */
export interface Setup extends Decoding {
  streams: StreamName[];
  framing: Framing;
}

/** How live motion is cut into frames. */
export function liveFraming(setup: Setup): MakeFramer {
  const { classifier, framing } = setup;
  return (emit) => classifier.spotter?.(emit, setup) ?? (framing.live ?? framing.stored)(emit);
}

/** Each reading ends later than the one before. */
const LEAST_STEP_SECONDS = 0.001;

interface Pipeline {
  setup: Setup;
  framer: Framer;
  channels: Float64Array;
}

/** A bit for each stream that a sample has, or NaN if anything in it is not finite. */
function presentIn(sample: Sample): number {
  let bits = 0;
  let total = sample.time;
  for (let place = 0; place < STREAM_NAMES.length; place++) {
    const vector = sample[STREAM_NAMES[place]];
    if (!vector) continue;
    bits += 1 << place;
    total += vector[0] + vector[1] + vector[2];
  }
  return Number.isFinite(total) ? bits : NaN;
}

/** Recognises motion as it arrives. Its memory does not grow however long it runs. */
export class LiveRun {
  private readonly ready: LiveReading[] = [];
  private current?: Pipeline & { given: number };
  private latest?: LiveReading;
  private latestTime = -Infinity;

  constructor(
    private readonly setUp: (available: StreamName[]) => Setup,
    /** Motion whose novelty is above this is `unknown`. It may be changed while the run goes on. */
    public unknownAbove: number,
    private readonly pedometer: Pedometer,
    private readonly repetitions?: Repetitions,
  ) {}

  /** Returns the readings that this sample completes, usually none. A sample that is not finite is skipped. */
  push(sample: Sample): LiveReading[] {
    const given = presentIn(sample);
    if (Number.isNaN(given) || sample.time === this.latestTime) return [];
    this.latestTime = sample.time;
    if (this.current?.given !== given) this.current = { given, ...this.begin(streamsOf(sample)) };
    const { setup, framer, channels } = this.current;
    setup.unknownAbove = this.unknownAbove;
    for (let c = 0; c < channels.length; c++) channels[c] = sample[setup.streams[Math.floor(c / 3)]]![c % 3];
    this.pedometer.push(sample);
    this.repetitions?.push(sample);
    framer.push(sample.time, channels);
    return this.ready.splice(0);
  }

  /**
   * Ends the run, and returns the reading of a burst of motion that was still going on. If that completes a repetition,
   * the latest reading comes again, drawn out to the end and with the new count.
   */
  finish(): LiveReading[] {
    this.current?.framer.finish?.();
    const [set, { latest }] = [this.repetitions?.finish(), this];
    if (set && latest) {
      const counts = { ...latest.counts, ...this.repetitions?.totals() };
      this.ready.push({
        ...latest,
        end: Math.max(this.latestTime, latest.end + LEAST_STEP_SECONDS),
        counts,
        set,
      });
    }
    return this.ready.splice(0);
  }

  private begin(available: StreamName[]): Pipeline {
    const setup = this.setUp(available);
    const { classifier, labels, streams } = setup;
    const decoder = new LiveDecoder(setup);
    const framer = liveFraming(setup)((frame) => {
      const { shares, ...reading } = decoder.step(weighAll(classifier, [frame])[0]);
      const figures = classifier.figuresOf?.(frame);
      const ranking = rankingOf(labels, shares);
      const { counts, cadence } = this.pedometer.settle(reading);
      const set = this.repetitions?.settle(reading);
      this.latest = {
        ...reading,
        ranking,
        counts: { ...counts, ...this.repetitions?.totals() },
        cadence,
        ...(set && { set }),
        ...(figures && { figures }),
      };
      this.ready.push(this.latest);
    });
    return { setup, framer, channels: new Float64Array(3 * streams.length) };
  }
}
