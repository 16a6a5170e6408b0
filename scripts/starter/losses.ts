import { COORDINATES } from '../../src/core/features/encoder/encoder';
import type { Tensor } from '../../src/core/learning/network/layer';

/** The encoder's losses. Each adds its gradient to what is there, and returns its value. */

const LABEL_SMOOTHING = 0.01;

/** The log odds that two windows are tries of one activity: this, less half of their squared distance. */
const ODDS_AT_NO_DISTANCE = 6;

/** Cross-entropy over some logits, where several classes may be right. `credit` says how right each is, from 0 to 1. */
export function crossEntropy(
  { values, gradient }: Tensor,
  credit: (place: number) => number,
  weight: number,
): number {
  let best = -Infinity;
  for (const logit of values) best = Math.max(best, logit);
  let total = 0;
  let fair = 0;
  for (let i = 0; i < values.length; i++) {
    total += gradient[i] = Math.exp(Math.max(-30, values[i] - best));
    fair += credit(i) * gradient[i];
  }
  for (let i = 0; i < values.length; i++) {
    const wanted = LABEL_SMOOTHING / values.length + ((1 - LABEL_SMOOTHING) * credit(i) * gradient[i]) / fair;
    gradient[i] = weight * (gradient[i] / total - wanted);
  }
  return weight * Math.log(total / fair);
}

/** The logistic loss on the squared distance between the coordinates that begin at `a` and at `b`. */
export function distanceLoss(
  { values, gradient }: Tensor,
  a: number,
  b: number,
  same: boolean,
  weight: number,
): number {
  let squares = 0;
  for (let j = 0; j < COORDINATES; j++) squares += (values[a + j] - values[b + j]) ** 2;
  const margin = (same ? 1 : -1) * (ODDS_AT_NO_DISTANCE - squares / 2);
  if (margin > 8) return 0;
  // Some recordings are mislabelled, and a pair that is very far apart must not pull harder for it.
  const pull = ((same ? weight : -weight) / (1 + Math.exp(margin))) * Math.min(1, Math.sqrt(16 / squares));
  for (let j = 0; j < COORDINATES; j++) {
    const step = pull * (values[a + j] - values[b + j]);
    gradient[a + j] += step;
    gradient[b + j] -= step;
  }
  return weight * (margin < -30 ? -margin : Math.log1p(Math.exp(-margin)));
}
