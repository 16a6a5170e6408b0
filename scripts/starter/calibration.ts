import { argmax, range, sum } from '../../src/core/math/arrays';
import type { Model } from '../../src/core/model/model';
import type { Calibration, Calibrations } from '../../src/core/model/recipe';
import { usableStreams } from '../../src/core/model/usable-streams';
import { recipe } from '../../src/core/recipes/gmm-hmm/recipe';
import { calibrated, decodeLive, decodeStored, weighAll } from '../../src/core/recognition/decoding';
import { framesOf } from '../../src/core/recording/frames';
import { streamsOf, type Recording } from '../../src/core/recording/recording';
import { OTHER } from './corpus';

/** Fits confidence to how often a model of the default recipe was right on people that it had not seen. */

interface Guess {
  /** The decoder's own, for each label and then any other motion. */
  chances: number[];
  labels: number;
  right: boolean;
}

export type Guesses = Record<keyof Calibrations, Guess[]>;

/** For each window that is shown a label. `isRight` is given its name. */
export function guessesOf(model: Model, recording: Recording, isRight: (label: string) => boolean): Guesses {
  const streams = usableStreams(model, recipe, streamsOf(recording.streams));
  const { endsWithOther, ...own } = recipe.classifier(model as never, streams);
  const classifier = { ...own, calibrations: undefined };
  const { stored } = recipe.framing(model.settings, streams, model.encoder);
  const weighed = weighAll(classifier, framesOf(recording, streams, stored));
  const labels = endsWithOther ? [...model.labels, OTHER] : model.labels;
  const guesses = (decode: typeof decodeLive) =>
    decode({ classifier, labels, unknownAbove: 1 }, weighed)
      .filter(({ label }) => model.labels.includes(label))
      .map(({ label, shares }) => ({ chances: shares, labels: model.labels.length, right: isRight(label) }));
  return { live: guesses(decodeLive), stored: guesses(decodeStored) };
}

const MOST_GUESSES = 20_000;

function lossOf(guesses: readonly Guess[], calibration: Calibration): number {
  return sum(
    guesses.map(({ chances, labels, right }) => {
      const shares = calibrated(chances, labels, calibration);
      const confidence = shares[argmax(shares)];
      return -Math.log(right ? confidence : 1 - confidence);
    }),
  );
}

const SHARPNESSES = range(40).map((i) => (i + 1) / 25);
const DOUBTS = range(40).map((i) => (i + 1) / 1000);

function bestFor(all: readonly Guess[]): Calibration {
  const guesses = all.filter((_, i) => i % Math.ceil(all.length / MOST_GUESSES) === 0);
  const least = (candidates: Calibration[]) =>
    candidates[argmax(candidates.map((one) => -lossOf(guesses, one)))];
  let best = { sharpness: 0.5, doubt: 0.005 };
  for (let round = 0; round < 2; round++) {
    best = least(SHARPNESSES.map((sharpness) => ({ ...best, sharpness })));
    best = least(DOUBTS.map((doubt) => ({ ...best, doubt })));
  }
  return best;
}

export function calibrationsFrom(guesses: readonly Guesses[]): Calibrations {
  return {
    live: bestFor(guesses.flatMap(({ live }) => live)),
    stored: bestFor(guesses.flatMap(({ stored }) => stored)),
  };
}
