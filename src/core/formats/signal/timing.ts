import { counted } from '../../base/wording';
import {
  GAP_SECONDS,
  gapsOf,
  LOW_RATE_HZ,
  rateHzOf,
  secondsOf,
  type Recording,
} from '../../recording/recording';
import { nearestRank } from './steps';

/** A phone's rate often halves or doubles as other apps start and stop, and that loses little. */
const FALL = 0.45;
const MIN_FALL_SECONDS = 1.9;

/** The rate in each second or so, with gaps left out. */
function secondsIn(time: Float64Array): { start: number; end: number; hz: number }[] {
  const seconds = [];
  for (let from = 0, i = 1; i < time.length; i++) {
    if (time[i] - time[i - 1] > GAP_SECONDS) from = i;
    else if (time[i] - time[from] >= 1) {
      seconds.push({ start: time[from], end: time[i], hz: (i - from) / (time[i] - time[from]) });
      from = i;
    }
  }
  return seconds;
}

function warningOfFall(time: Float64Array): string[] {
  const seconds = secondsIn(time);
  const usual = nearestRank(
    seconds.map(({ hz }) => hz),
    0.9,
  );
  const slow = seconds.filter(({ hz }) => hz < FALL * usual && hz < 2 * LOW_RATE_HZ);
  const length = slow.reduce((sum, { start, end }) => sum + end - start, 0);
  if (length < MIN_FALL_SECONDS) return [];
  const [from, to] = [
    usual,
    nearestRank(
      slow.map(({ hz }) => hz),
      0.5,
    ),
  ].map((hz) => Number(hz.toPrecision(3)));
  return [
    `The rate falls from ${from} Hz to ${to} Hz for ${Math.round(length)} s, first at ${Math.round(slow[0].start)} s. Quick motion is lost there.`,
  ];
}

export function warningsOnTiming(recording: Recording): string[] {
  const [rateHz, gaps] = [rateHzOf(recording), gapsOf(recording).length];
  if (rateHz === 0) {
    const hz = Number((gaps / secondsOf(recording)).toPrecision(2));
    return [
      `At ${hz} Hz it is too slow. No two samples are within half a second of each other, so this is not continuous motion.`,
    ];
  }
  return [
    ...(rateHz < LOW_RATE_HZ
      ? [`The rate is only ${rateHz.toFixed(1)} Hz. Under ${LOW_RATE_HZ} Hz, quick motion is lost.`]
      : []),
    ...warningOfFall(recording.time),
    ...(gaps > 0 ? [`It has ${counted(gaps, 'gap')} of over half a second.`] : []),
  ];
}
