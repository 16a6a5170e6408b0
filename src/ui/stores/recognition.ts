// The page's side of the live worker.
import { transfer } from 'comlink';
import { OPEN_SET_SHARE, template } from '../../core/recipes/template/info';
import type { LiveReading } from '../../core/recognition/readings';
import { UNKNOWN } from '../../core/recording/labels';
import type { Sample } from '../../core/recording/recording';
import { ROW_LENGTH } from '../../core/recording/rows';
import { liveWorker } from '../../worker/client';
import type { Verdict } from '../machines/live';
import { knowledge, refOf, thresholdOf, type Learned } from './knowledge';
import { recent } from './motion';

/** A new recognizer first goes over this much, so that a walk or a set goes on as if it had been there all along. */
const CATCH_UP_SECONDS = 60;

const SAME_MOMENT_SECONDS = 1e-7;

/** Runs some models side by side on the motion that arrives. */
export class Channel {
  private running?: string;

  /** It takes the samples after `sentUpTo`. */
  constructor(
    private readonly name: string,
    private sentUpTo: number,
    private readonly firstTime = sentUpTo,
  ) {}

  /**
   * For each model, the readings of the motion up to `until`. When the models are not those of the last call,
   * `handedOverAt` is where the others left off, and the readings begin before that.
   */
  async read(
    models: Learned[],
    until?: number,
  ): Promise<{ readings: LiveReading[][]; handedOverAt?: number }> {
    const refs = models.map(refOf);
    const [key, before] = [JSON.stringify(refs), this.running];
    const handedOverAt = key === before ? undefined : this.sentUpTo;
    // If a call fails, the next one starts anew.
    this.running = undefined;
    if (key !== before) {
      liveWorker.renew();
      await liveWorker.call((api) => api.start(this.name, refs));
    }
    const after = key === before ? this.sentUpTo : Math.max(this.firstTime, this.sentUpTo - CATCH_UP_SECONDS);
    const rows = recent.rowsBetween({ start: after + SAME_MOMENT_SECONDS, end: until ?? Infinity });
    const sentUpTo = rows.at(-ROW_LENGTH) ?? this.sentUpTo;
    const readings = await liveWorker.call((api) =>
      api.push(this.name, transfer(rows, [rows.buffer]), models.map(thresholdOf), until !== undefined),
    );
    this.sentUpTo = sentUpTo;
    this.running = key;
    return { readings, handedOverAt };
  }
}

/** The finds of several models in order of time, and of two for the same motion the closer match first. */
export const gesturesIn = (readings: LiveReading[][]) =>
  readings.flat().sort((a, b) => (Math.abs(a.end - b.end) < 0.5 ? a.novelty - b.novelty : a.end - b.end));

/** What the samples are, taken as one gesture. There is no verdict while no gesture is known. */
export async function verdictOn(samples: Sample[]): Promise<Verdict | undefined> {
  const verdicts = [];
  for (const finder of (await knowledge()).gestures) {
    const threshold = thresholdOf(finder) * (finder.recipe === template.name ? OPEN_SET_SHARE : 1);
    const { label, ranking, figures, windows } = await liveWorker.call((api) =>
      api.recognise(refOf(finder), samples, threshold),
    );
    const distance = (windows.at(0)?.novelty ?? Infinity) / threshold;
    const confidence = label === UNKNOWN ? 0 : ranking[0].score;
    verdicts.push({ distance, verdict: { label, ranking, figures, confidence } });
  }
  return verdicts.sort((a, b) => a.distance - b.distance).at(0)?.verdict;
}
