import { groupBy } from '../../math/arrays';
import { covariance, quantile } from '../../math/statistics';
import { labelsOf, rateHzOf, titleOf, type Recording } from '../../recording/recording';
import type { Finding } from './finding';

// In m/s². People at rest stay under the first, and people on the move stay over the second.
const MOST_AT_REST = 1;
const LEAST_ON_THE_MOVE = 0.3;
const AT_REST = ['still', 'standing', 'sitting', 'lying'];
const ON_THE_MOVE = ['walking', 'running', 'jumping', 'shaking', 'upstairs', 'downstairs'];

const ODD_RATIO = 8;
const ENOUGH_PEERS = 4;

/** The spread of acceleration in a typical second, so that fumbling at the ends does not count. */
function motionLevel(recording: Recording): number | undefined {
  const { acc, thigh, back } = recording.streams;
  const stream = acc ?? thigh ?? back;
  const size = Math.max(2, Math.round(rateHzOf(recording)));
  const levels: number[] = [];
  for (let first = 0; stream && first + size <= recording.time.length; first += size) {
    const axes = stream.map((axis) => axis.subarray(first, first + size));
    levels.push(Math.sqrt(axes.reduce((total, axis) => total + Math.max(0, covariance(axis, axis)), 0)));
  }
  return levels.length > 0 ? quantile(levels, 0.5) : undefined;
}

/** Trials that move far more or less than their label's name, or its other trials, would have them. */
export function findMislabelled(recordings: readonly Recording[]): Finding[] {
  const trials = recordings.flatMap((recording, place) => {
    const [label, other] = labelsOf(recording);
    const level = label === undefined || other !== undefined ? undefined : motionLevel(recording);
    return level === undefined ? [] : [{ place, label, level }];
  });
  return [...groupBy(trials, ({ label }) => label)].flatMap(([label, peers]) => {
    const named = AT_REST.includes(label) || ON_THE_MOVE.includes(label);
    const levels = peers.map(({ level }) => level);
    const usual = !named && peers.length >= ENOUGH_PEERS ? quantile(levels, 0.5) : NaN;
    return peers.flatMap(({ place, level }): Finding[] => {
      const lively = level > MOST_AT_REST && (AT_REST.includes(label) || level > ODD_RATIO * usual);
      const quiet =
        level < LEAST_ON_THE_MOVE &&
        (ON_THE_MOVE.includes(label) || usual > Math.max(MOST_AT_REST, ODD_RATIO * level));
      if (!lively && !quiet) return [];
      const how = `${lively ? 'too much' : 'too little'} (${level.toFixed(2)} m/s²)`;
      const message = `${titleOf(recordings[place])} looks mislabelled: it moves ${how} for "${label}".`;
      return [{ kind: 'mislabelled', message, recordings: [place] }];
    });
  });
}
