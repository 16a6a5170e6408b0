import { InputError } from '../../base/errors';
import type { Figure } from '../../charts/figure';
import { parameterCount, type Network } from '../../learning/network/network';
import { crossEntropy, Trainer, type BatchScore } from '../../learning/network/trainer';
import { Random } from '../../math/random';
import type { Example, FitContext, TrainingSet } from '../../model/recipe';
import { innerFolds } from '../common/held-out';
import { architectureOf, networkToTrain } from './architecture';
import { balancing } from './balance';
import { balanceFigure, curveFigures, type Epoch, type EpochScore } from './figures';
import type { LoadWindow } from './input';

const MOST_PARAMETERS = 10_000_000;

// One part in this many is held out for early stopping.
const PARTS = 8;

// Targets are softened by this much. Otherwise one stranger, confidently misread, would decide the held-out loss.
const SMOOTHING = 0.05;

// The weights that are tried on held-out data are a running average, taken every few steps, which is steadier.
const AVERAGE_EVERY_STEPS = 8;

/** Never holds out all of a label. With nothing to spare, the training data has to stand in. */
function holdOut(examples: readonly Example[]): { kept: Example[]; held: Example[] } {
  const folds = innerFolds(examples, PARTS);
  const spared = new Set(examples.filter((_, i) => folds[i] !== 0).map(({ target }) => target));
  const isHeld = ({ target }: Example, i: number) => folds[i] === 0 && spared.has(target);
  const held = examples.filter(isHeld);
  const kept = examples.filter((example, i) => !isHeld(example, i));
  return { kept, held: held.length > 0 ? held : kept };
}

/** Puts the examples through the network a batch at a time, and averages what `act` makes of each. */
export function inBatches(
  network: Network,
  examples: readonly Pick<Example, 'values' | 'target'>[],
  load: LoadWindow,
  act: (targets: number[], done: number) => BatchScore,
): EpochScore {
  const total = { loss: 0, accuracy: 0 };
  for (let first = 0; first < examples.length; first += network.batch) {
    const batch = examples.slice(first, first + network.batch);
    batch.forEach(({ values }, i) => load(values, network.input.values, i * network.inputSize));
    const targets = batch.map(({ target }) => target);
    const { loss, right } = act(targets, first / examples.length);
    total.loss += loss / examples.length;
    total.accuracy += right / examples.length;
  }
  return total;
}

/** Later steps of an epoch count for more, in proportion. */
function blendInto(average: Float32Array, weights: Float32Array, blends: number): void {
  const gain = 2 / (2 + blends);
  for (let i = 0; i < weights.length; i++) average[i] += gain * (weights[i] - average[i]);
}

/** Trains until held-out loss stops falling, and returns the best weights. */
export function trainEpochs(
  { labels, streams, examples }: TrainingSet,
  load: LoadWindow,
  { settings, seed, onProgress }: FitContext,
): { weights: Float32Array; figures: Figure[] } {
  const random = new Random(seed);
  const { kept, held } = holdOut(examples);
  const balance = balancing(String(settings.balance), kept, labels.length, random);
  const architecture = architectureOf(settings, 3 * streams.length, labels.length);
  if (parameterCount(architecture) > MOST_PARAMETERS) {
    throw new InputError(
      'This network would have over 10 million weights. Lower window, rate, channels or dense.',
    );
  }
  const network = networkToTrain(architecture, settings);
  const objective = { classes: labels.length, weights: balance.weights, smoothing: SMOOTHING };
  const trainer = new Trainer(network, objective, random);
  const loadVaried: LoadWindow = (values, into, offset) => load(values, into, offset, random);
  const weights = network.parameters.values;
  const average = weights.slice();
  const epochs: Epoch[] = [];
  const figures = () => [...curveFigures(epochs), balanceFigure(balance, labels)];
  const most = Number(settings.epochs);
  let best = { loss: Infinity, epoch: 0, weights: average.slice() };

  while (epochs.length < most && epochs.length - best.epoch < Number(settings.patience)) {
    const stage = `Epoch ${epochs.length + 1} of at most ${most}`;
    const drawn = epochs.length > 0 ? figures() : undefined;
    let steps = 0;
    const training = inBatches(network, balance.draw(), loadVaried, (targets, done) => {
      const score = trainer.step(targets, Number(settings['learning-rate']));
      if (steps % AVERAGE_EVERY_STEPS === 0) {
        blendInto(average, weights, steps / AVERAGE_EVERY_STEPS);
        onProgress?.({ stage, share: (epochs.length + done) / most, figures: drawn });
      }
      steps++;
      return score;
    });
    blendInto(average, weights, Math.floor(steps / AVERAGE_EVERY_STEPS));
    const latest = weights.slice();
    weights.set(average);
    const heldOut = inBatches(network, held, load, (targets) => {
      network.forward(targets.length);
      return crossEntropy(network, targets, objective);
    });
    weights.set(latest);
    if (!Number.isFinite(heldOut.loss))
      throw new InputError('Training blew up. Lower the learning-rate setting.');
    epochs.push({ training, heldOut });
    if (heldOut.loss < best.loss)
      best = { loss: heldOut.loss, epoch: epochs.length, weights: average.slice() };
  }
  return { weights: best.weights, figures: figures() };
}
