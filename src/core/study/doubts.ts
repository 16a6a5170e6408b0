import { mean } from '../math/statistics';
import type { Recording } from '../recording/recording';

export type Doubt = 'short' | 'gappy' | 'motionless';

export interface TrialFacts {
  label: string;
  seconds: number;
  gaps: number;
  /** From `movementOf`. */
  movement: number;
}

// A phone on a table stays under this even where Chrome rounds to 0.1 m/s². Walking gives ten times as much.
const LEAST_MOVEMENT = 0.1;
const LEAST_SHARE_OF_LENGTH = 0.9;
const RESTFUL =
  /\b(still|stand(ing)?|sit(ting)?|seated|l(ie|ay|ying|aying)|rest(ing)?|sleep(ing)?|idle|stationary|table|nothing)\b/;

/** How far acceleration strays from its mean within the trim, as a root mean square in m/s². */
export function movementOf({ time, streams, trim }: Pick<Recording, 'time' | 'streams' | 'trim'>): number {
  const { start = 0, end = Infinity } = trim ?? {};
  const variances = (streams.acc ?? streams.back ?? streams.thigh ?? []).map((axis) => {
    const values = axis.filter((_, i) => time[i] >= start && time[i] <= end);
    const centre = mean(values);
    return mean(values.map((value) => (value - centre) ** 2)) || 0;
  });
  return Math.sqrt(variances.reduce((sum, variance) => sum + variance, 0));
}

/** Why a trial that should have lasted `wantedSeconds` may be worth doing again. */
export function doubtsAbout({ label, seconds, gaps, movement }: TrialFacts, wantedSeconds: number): Doubt[] {
  const doubts: Doubt[] = [];
  if (seconds < LEAST_SHARE_OF_LENGTH * wantedSeconds) doubts.push('short');
  if (gaps > 0) doubts.push('gappy');
  if (movement < LEAST_MOVEMENT && !RESTFUL.test(label.replaceAll('_', ' '))) doubts.push('motionless');
  return doubts;
}
