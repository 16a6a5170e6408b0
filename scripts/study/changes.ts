import { groupBy, range } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { quantile } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { secondsOf, type Recording, type Sample, type Span } from '../../src/core/recording/recording';
import { packSamples, sampleAt } from '../../src/core/recording/samples';
import { labelOf } from './live';

/** How quickly and how steadily the live label follows a change of activity. */

const TRIALS_A_BOUT = 3;

// The first and last second of a trial are often the press of a button, not the activity.
const TRIMMED_SECONDS = 1;

/** Joins one person's trials, without gaps, into bouts of one activity after another. */
function splice(recordings: readonly Recording[], random: Random): Recording {
  const pools = [...groupBy(recordings, labelOf).values()];
  const samples: Sample[] = [];
  const spans: Span[] = [];
  for (
    let pool;
    (pool = random.shuffled(pools).find(([next]) => next && labelOf(next) !== spans.at(-1)?.label));
  ) {
    const label = labelOf(pool[0]);
    const start = samples.at(-1)?.time ?? 0;
    for (const trial of pool.splice(0, TRIALS_A_BOUT)) {
      const offset = (samples.at(-1)?.time ?? 0) + trial.time[1] - TRIMMED_SECONDS;
      const kept = range(trial.time.length).filter(
        (i) => trial.time[i] >= TRIMMED_SECONDS && trial.time[i] <= secondsOf(trial) - TRIMMED_SECONDS,
      );
      for (const i of kept) samples.push({ ...sampleAt(trial, i), time: offset + trial.time[i] });
    }
    spans.push({ start, end: samples.at(-1)?.time ?? 0, label });
  }
  return { ...recordings[0], ...packSamples(samples), spans };
}

/** A false switch is any change of the label shown to one that is not the truth. */
export async function describeChanges(
  runs: readonly { model: Model; recordings: Recording[] }[],
): Promise<string> {
  const random = new Random(1);
  const delays: number[] = [];
  let falseSwitches = 0;
  let minutes = 0;
  for (const { model, recordings } of runs.filter((run) => run.recordings.length > 0)) {
    const spliced = splice(recordings, random);
    const { windows } = (await loadRecognizer(model)).predict(spliced, { live: true });
    minutes += secondsOf(spliced) / 60;
    for (const { start, end, label } of spliced.spans) {
      const during = range(windows.length).filter((i) => windows[i].end > start && windows[i].end <= end);
      const first = during.find((i) => windows[i].label === label);
      if (start > 0) delays.push(first === undefined ? Infinity : windows[first].end - start);
      falseSwitches += during.filter(
        (i) => i > 0 && ![label, windows[i - 1].label].includes(windows[i].label),
      ).length;
    }
  }
  const median = quantile(
    delays.map((delay) => Math.min(delay, 60)),
    0.5,
  );
  return `${median.toFixed(1)} s; ${(falseSwitches / minutes).toFixed(2)} false switches a minute`;
}
