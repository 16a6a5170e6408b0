import { kindsOf } from '../../../features/encoded';
import { KINDS, SIGNATURE } from '../../../features/encoder/encoder';
import { filled, sum } from '../../../math/arrays';
import type { Model } from '../../../model/model';
import type { Classifier } from '../../../model/recipe';
import { capped } from '../../common/label-chain';
import {
  EXEMPLAR_NATS_A_DISTANCE,
  FOREIGN_KIND_SHARE,
  KNOWN_KIND_SHARE,
  STARTER_STORED_WEIGHT,
} from '../tuning';
import type { Exemplar, StarterParameters } from './parameters';

/** The starter has no oriented features, so a frame's signature comes just before its kinds. */
export function signatureOf(values: Float32Array): Float32Array {
  return values.subarray(-KINDS.length - SIGNATURE, -KINDS.length);
}

/** The root mean square of the differences. */
export function distanceBetween(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let squares = 0;
  for (let j = 0; j < SIGNATURE; j++) squares += (a[j] - b[j]) ** 2;
  return Math.sqrt(squares / SIGNATURE);
}

/**
 * The chance of each state. Each kind's chance goes to its own state, but for what exemplars claim of it: more as
 * they are nearer, and more if the encoder took them for that kind too. So rowing that looks like other motion is
 * claimed from afar, while walking stays walking unless it is very like an exemplar.
 */
function chancesOf(
  kinds: number[],
  signature: Float32Array,
  exemplars: readonly Exemplar[],
  states: number,
): number[] {
  const nearness = exemplars.map((exemplar) =>
    Math.exp(
      Math.min(
        50,
        EXEMPLAR_NATS_A_DISTANCE * (exemplar.reach - distanceBetween(signature, exemplar.signature)),
      ),
    ),
  );
  const chances = filled(states, 0);
  kinds.forEach((chance, kind) => {
    const odds = filled(states, 0);
    exemplars.forEach(({ label, kinds: own }, e) => {
      odds[label] = Math.max(odds[label], nearness[e] * (own[kind] + FOREIGN_KIND_SHARE));
    });
    if (kind < KINDS.length - 1) odds[kind] += 1 / KNOWN_KIND_SHARE;
    else odds[states - 1] += 1;
    const total = sum(odds);
    odds.forEach((own, state) => (chances[state] += (chance * own) / total));
  });
  return chances;
}

export function starterClassifier({ parameters, labels, settings }: Model<StarterParameters>): Classifier {
  const { leanings, weight, chain, calibrations, exemplars } = parameters;
  const priors = leanings.map(Math.exp);
  return {
    chain,
    calibrations,
    endsWithOther: true,
    storedWeight: STARTER_STORED_WEIGHT,
    weigh: (frames) =>
      frames.map(({ values }) => {
        const kinds = kindsOf(values).map((chance, kind) => chance * priors[kind]);
        const chances = chancesOf(kinds, signatureOf(values), exemplars, labels.length + 1);
        const best = Math.max(...chances);
        const logScores = chances.map((chance) => -weight * Math.log(best / chance) ** 2);
        return { logScores: capped(logScores, Number(settings.cap)), novelty: 0 };
      }),
  };
}
