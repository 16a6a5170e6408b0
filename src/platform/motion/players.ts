import { GAP_SECONDS, type Recording, type Sample } from '../../core/recording/recording';
import { sampleAt } from '../../core/recording/samples';
import { simulate } from '../../core/recording/simulator';
import { SleepClock } from './sleep-clock';
import type { MotionSource } from './source';

const SIMULATOR_RATE_HZ = 60;
const TICK_MS = 32;
const PAUSE_SECONDS = 2 * GAP_SECONDS;
const LONGEST_CATCH_UP_SECONDS = 2;

/** Plays an endless series, timed from 0, against the page's clock. Like a sensor, it gives a hidden page nothing. */
function player(series: () => Generator<Sample, never>): MotionSource {
  return ({ onSample }) => {
    const samples = series();
    let next = samples.next().value;
    const clock = new SleepClock();
    let origin = clock.at(performance.now()) / 1000;
    const timer = setInterval(() => {
      if (document.visibilityState === 'hidden') return void (origin = NaN);
      const now = clock.at(performance.now()) / 1000;
      if (!(now - origin - next.time < LONGEST_CATCH_UP_SECONDS)) origin = now - next.time;
      for (; origin + next.time <= now; next = samples.next().value) {
        onSample({ ...next, time: origin + next.time });
      }
    }, TICK_MS);
    return () => clearInterval(timer);
  };
}

/** Made-up motion. It asks `activity` before every sample, so that it can be changed on the way. */
export function simulator(activity: () => string): MotionSource {
  return player(function* () {
    for (let index = 0, seed = 1; ; seed++) {
      const current = activity();
      const motion = simulate(current, seed);
      while (activity() === current) yield motion(index++ / SIMULATOR_RATE_HZ);
    }
  });
}

/** A recording at its own pace, over and over. Its gaps, and the step back to its start, become short pauses. */
export function replay(recording: Pick<Recording, 'time' | 'streams'>): MotionSource {
  return player(function* () {
    for (let time = 0; ; time += PAUSE_SECONDS) {
      for (let i = 0; i < recording.time.length; i++) {
        if (i > 0) time += Math.min(recording.time[i] - recording.time[i - 1], PAUSE_SECONDS);
        yield { ...sampleAt(recording, i), time };
      }
    }
  });
}
