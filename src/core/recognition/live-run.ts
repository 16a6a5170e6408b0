import { Pedometer } from '../counts/pedometer';
import type { LiveReading } from '../model';
import type { Framing } from '../recipes/recipe';
import type { Framer } from '../recording/frames';
import { streamsOf, type Sample, type StreamName } from '../recording/recording';
import { LiveDecoder, rankingOf, weighAll, type Decoding } from './decoding';

/** A model, set up for the streams that some motion has. */
export interface Setup extends Decoding {
  streams: StreamName[];
  framing: Framing;
}

/** Recognises motion as it arrives. Its memory does not grow however long it runs. */
export class LiveRun {
  private readonly pedometer = new Pedometer();
  private readonly ready: LiveReading[] = [];
  private current?: { given: string; setup: Setup; framer: Framer; channels: Float64Array };
  private latestTime = -Infinity;

  constructor(
    private readonly setUp: (available: StreamName[]) => Setup,
    /** Motion whose novelty is above this is `unknown`. It may be changed while the run goes on. */
    public unknownAbove: number,
  ) {}

  /** Returns the readings that this sample completes, usually none. A sample that is not finite is skipped. */
  push(sample: Sample): LiveReading[] {
    const available = streamsOf(sample);
    const finite =
      Number.isFinite(sample.time) && available.every((name) => sample[name]!.every(Number.isFinite));
    if (!finite || sample.time === this.latestTime) return [];
    this.latestTime = sample.time;
    if (this.current?.given !== available.join()) this.current = this.begin(available);
    const { setup, framer, channels } = this.current;
    setup.unknownAbove = this.unknownAbove;
    setup.streams.forEach((name, place) => channels.set(sample[name]!, 3 * place));
    this.pedometer.push(sample);
    framer.push(sample.time, channels);
    return this.ready.splice(0);
  }

  /** Ends the run, and returns the reading of a burst of motion that was still going on. */
  finish(): LiveReading[] {
    this.current?.framer.finish?.();
    return this.ready.splice(0);
  }

  private begin(available: StreamName[]): NonNullable<LiveRun['current']> {
    const setup = this.setUp(available);
    const { classifier, framing, labels, streams } = setup;
    const decoder = new LiveDecoder(setup);
    const framer = (framing.live ?? framing.stored)((frame) => {
      const { shares, ...reading } = decoder.step(weighAll(classifier, [frame])[0]);
      const figures = classifier.figuresOf?.(frame);
      const ranking = rankingOf(labels, shares);
      this.ready.push({
        ...reading,
        ranking,
        ...this.pedometer.settle(reading),
        ...(figures && { figures }),
      });
    });
    return { given: available.join(), setup, framer, channels: new Float64Array(3 * streams.length) };
  }
}
