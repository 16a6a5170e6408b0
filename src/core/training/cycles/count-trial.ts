import { Repetitions } from '../../recognition/counts/repetitions/repetitions';
import type { Recording } from '../../recording/recording';
import { mayRepeat } from '../repeated';
import { learnCycles } from './learn';

/** What a model taught by this trial of one set alone would count in it, or nothing for a posture or a gait. */
export function countTrial(trial: Recording): number | undefined {
  const [{ start, end, label, repetitions }] = trial.spans;
  if (!repetitions && !mayRepeat(label)) return undefined;
  const counter = new Repetitions(learnCycles([trial], [label]));
  const seconds = Array.from({ length: Math.ceil(end - start) }, (_, i) => start + i);
  const windows = seconds.map((from) => ({ start: from, end: from + 1, label }));
  counter.countStored(trial, windows, []);
  return Object.values(counter.totals().repetitions)[0] ?? 0;
}
