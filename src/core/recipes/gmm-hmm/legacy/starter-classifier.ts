import { probabilitiesOf } from './features';
import { CLASSES, EMBEDDING } from './encoder';
import { filled, sum } from '../../../math/arrays';
import type { Model } from '../../../model/model';
import type { Classifier } from '../../../model/recipe';
import { capped } from '../../common/label-chain';
import { calibrationsOf } from './calibrations';
import {
  EXEMPLAR_NATS_A_DISTANCE,
  FOREIGN_CLASS_SHARE,
  KNOWN_CLASS_SHARE,
  STARTER_STORED_WEIGHT,
} from './constants';
import type { Exemplar, StarterParameters } from './starter-parameters';

/** The starter has no oriented features, so a frame's embedding comes just before its classes. */
export function embeddingOf(values: Float32Array): Float32Array {
  return values.subarray(-CLASSES.length - EMBEDDING, -CLASSES.length);
}

/** The root mean square of the differences. */
export function distanceBetween(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let squares = 0;
  for (let j = 0; j < EMBEDDING; j++) squares += (a[j] - b[j]) ** 2;
  return Math.sqrt(squares / EMBEDDING);
}

/**
 * The chance of each state. Each class's chance goes to its own state, but for what exemplars claim of it: more as
 * they are nearer, and more if the encoder took them for that class too. So rowing that looks like other motion is
 * claimed from afar, while walking stays walking unless it is very like an exemplar.
 */
function chancesOf(
  probabilities: number[],
  embedding: Float32Array,
  exemplars: readonly Exemplar[],
  states: number,
): number[] {
  const nearness = exemplars.map((exemplar) =>
    Math.exp(
      Math.min(
        50,
        EXEMPLAR_NATS_A_DISTANCE * (exemplar.reach - distanceBetween(embedding, exemplar.signature)),
      ),
    ),
  );
  const chances = filled(states, 0);
  probabilities.forEach((chance, place) => {
    const odds = filled(states, 0);
    exemplars.forEach(({ label, kinds: own }, e) => {
      odds[label] = Math.max(odds[label], nearness[e] * (own[place] + FOREIGN_CLASS_SHARE));
    });
    if (place < CLASSES.length - 1) odds[place] += 1 / KNOWN_CLASS_SHARE;
    else odds[states - 1] += 1;
    const total = sum(odds);
    odds.forEach((own, state) => (chances[state] += (chance * own) / total));
  });
  return chances;
}

export function starterClassifier({ parameters, labels, settings }: Model<StarterParameters>): Classifier {
  const { leanings: logPriors, weight, chain, calibrations, exemplars } = parameters;
  const priors = logPriors.map(Math.exp);
  return {
    chain,
    calibrations: calibrationsOf(calibrations),
    hasBackground: true,
    storedWeight: STARTER_STORED_WEIGHT,
    weigh: (frames) =>
      frames.map(({ values }) => {
        const probabilities = probabilitiesOf(values).map((chance, place) => chance * priors[place]);
        const chances = chancesOf(probabilities, embeddingOf(values), exemplars, labels.length + 1);
        const best = Math.max(...chances);
        const logScores = chances.map((chance) => -weight * Math.log(best / chance) ** 2);
        return { logScores: capped(logScores, Number(settings.cap)), novelty: 0 };
      }),
  };
}
