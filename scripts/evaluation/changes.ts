import { groupBy, range } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { quantile } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import {
  secondsOf,
  type Interval,
  type Recording,
  type Sample,
  type Span,
} from '../../src/core/recording/recording';
import { packSamples, sampleAt } from '../../src/core/recording/samples';
import { labelOf } from './live';

/** How quickly and how steadily the live label follows a change of activity. */

const TRIALS_A_BOUT = 3;

// The first and last second of a trial are often the press of a button, not the activity.
const TRIMMED_SECONDS = 1;

/** Joins stretches of trials end to end, without gaps. */
export function joined(pieces: readonly (Interval & { trial: Recording })[]): Recording {
  const samples: Sample[] = [];
  const spans: Span[] = [];
  for (const { trial, start, end } of pieces) {
    const from = samples.at(-1)?.time ?? 0;
    for (const [i, time] of trial.time.entries()) {
      if (time > start && time <= end) samples.push({ ...sampleAt(trial, i), time: from + time - start });
    }
    if (spans.at(-1)?.label !== labelOf(trial)) spans.push({ start: from, end: from, label: labelOf(trial) });
    spans[spans.length - 1].end = samples.at(-1)?.time ?? 0;
  }
  return { ...pieces[0].trial, ...packSamples(samples), spans };
}

/** One person's trials, as bouts of one activity after another. */
function splice(recordings: readonly Recording[], random: Random): Recording {
  const pools = [...groupBy(recordings, labelOf).values()];
  const trials: Recording[] = [];
  const differs = ([next]: Recording[]) =>
    next && (trials.length === 0 || labelOf(next) !== labelOf(trials[trials.length - 1]));
  for (let pool; (pool = random.shuffled(pools).find(differs));)
    trials.push(...pool.splice(0, TRIALS_A_BOUT));
  return joined(
    trials.map((trial) => ({ trial, start: TRIMMED_SECONDS, end: secondsOf(trial) - TRIMMED_SECONDS })),
  );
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
