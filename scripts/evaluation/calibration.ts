import { argmax, range, sum } from '../../src/core/math/arrays';
import type { Model } from '../../src/core/model/model';
import type { Calibration, Calibrations } from '../../src/core/model/recipe';
import { loadRecipe } from '../../src/core/recipes/catalog';
import { calibrated, decodeLive, decodeStored, weighAll } from '../../src/core/recognition/decoding';
import { setUpFor } from '../../src/core/recognition/recognizer';
import { framesOf } from '../../src/core/recording/frames';
import { UNKNOWN } from '../../src/core/recording/labels';
import { streamsOf, type Recording } from '../../src/core/recording/recording';
import { firstTwo } from './crowd';
import { folds, isFair } from './folds';
import { labelOf } from './live';
import { crowdRuns } from './own-models';
import type { Row } from './table';

/** Fits confidence to how often a model of the default recipe was right on people that it had not seen. */

interface Guess {
  /** The decoder's own, for each label and then the background. */
  chances: number[];
  right: boolean;
}

type Guesses = Record<keyof Calibrations, Guess[]>;

/** For each window that is shown a label. `isRight` is given its name. */
async function guessesOf(
  model: Model,
  recording: Recording,
  isRight: (label: string) => boolean,
): Promise<Guesses> {
  const setup = setUpFor(model, await loadRecipe(model))(streamsOf(recording.streams), recording.name);
  const classifier = { ...setup.classifier, hasBackground: false, calibrations: undefined };
  const weighed = weighAll(classifier, framesOf(recording, setup.streams, setup.framing.stored));
  const guesses = (decode: typeof decodeLive) =>
    decode({ classifier, labels: [...model.labels, UNKNOWN], unknownAbove: 1 }, weighed)
      .filter(({ label }) => label !== UNKNOWN)
      .map(({ label, shares }) => ({ chances: shares, right: isRight(label) }));
  return { live: guesses(decodeLive), stored: guesses(decodeStored) };
}

const MOST_GUESSES = 20_000;

function lossOf(guesses: readonly Guess[], calibration: Calibration): number {
  return sum(
    guesses.map(({ chances, right }) => {
      const shares = calibrated(chances, chances.length - 1, calibration);
      const confidence = shares[argmax(shares)];
      return -Math.log(right ? confidence : 1 - confidence);
    }),
  );
}

const TEMPERATURES = range(30).map((i) => (i + 5) / 10);
const SMOOTHINGS = range(40).map((i) => (i + 1) / 1000);

function bestFor(all: readonly Guess[]): Calibration {
  const guesses = all.filter((_, i) => i % Math.ceil(all.length / MOST_GUESSES) === 0);
  const least = (candidates: Calibration[]) =>
    candidates[argmax(candidates.map((one) => -lossOf(guesses, one)))];
  let best = { temperature: 2, smoothing: 0.005 };
  for (let round = 0; round < 2; round++) {
    best = least(TEMPERATURES.map((temperature) => ({ ...best, temperature })));
    best = least(SMOOTHINGS.map((smoothing) => ({ ...best, smoothing })));
  }
  return best;
}

function calibrationsFrom(guesses: readonly Guesses[]): Calibrations {
  return {
    live: bestFor(guesses.flatMap(({ live }) => live)),
    stored: bestFor(guesses.flatMap(({ stored }) => stored)),
  };
}

/** The values for the default recipe's `CALIBRATIONS`, from starters and from crowd groups' own models. */
export async function calibrationRows(): Promise<Row[]> {
  const guesses: Guesses[] = [];
  for (const { model, entries } of await folds()) {
    for (const entry of entries.filter(({ scored, zip }) => scored && zip !== 'motionsense'))
      guesses.push(await guessesOf(model, entry.recording, (label) => isFair(entry, label)));
  }
  for (const { model, recordings } of await crowdRuns(firstTwo)) {
    for (const trial of recordings)
      guesses.push(await guessesOf(model, trial, (label) => label === labelOf(trial)));
  }
  return [['Calibrations', JSON.stringify(calibrationsFrom(guesses))]];
}
