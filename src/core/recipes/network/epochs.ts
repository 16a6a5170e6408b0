import type { Figure } from '../../charts/figure';
import { Random } from '../../math/random';
import { Network } from '../../models/network/network';
import { crossEntropy, Trainer, type BatchScore } from '../../models/network/trainer';
import type { Scaling } from '../../models/scaling';
import { innerFolds } from '../held-out';
import type { Example, FitContext, TrainingSet } from '../recipe';
import { architectureOf, loadWindow } from './architecture';
import { balancing } from './balance';
import { balanceFigure, curveFigures, type Epoch, type EpochScore } from './figures';

// One part in this many is held out for early stopping.
const PARTS = 8;

// Targets are softened by this much. Otherwise one stranger, confidently misread, would decide the held-out loss.
const SMOOTHING = 0.05;

// The weights that are tried on held-out data are a running average, taken every few steps, which is steadier.
const AVERAGE_EVERY_STEPS = 8;

// Each window's channels are scaled and shifted at random by about this many spreads, as another person's would be.
const JITTER = 0.1;

/** The last part is held out, but never all of a label. */
function holdOut(examples: readonly Example[]): { kept: Example[]; held: Example[] } {
  const folds = innerFolds(examples, PARTS);
  const spared = new Set(examples.filter((_, i) => folds[i] !== 0).map(({ target }) => target));
  const isHeld = ({ target }: Example, i: number) => folds[i] === 0 && spared.has(target);
  const held = examples.filter(isHeld);
  return {
    kept: examples.filter((example, i) => !isHeld(example, i)),
    held: held.length > 0 ? held : [...examples],
  };
}

function jittered({ means, spreads }: Scaling, random: Random): Scaling {
  return {
    means: means.map((mean, c) => mean + (JITTER / 2) * spreads[c] * random.normal()),
    spreads: spreads.map((spread) => spread * Math.exp(JITTER * random.normal())),
  };
}

/** Puts the examples through the network a batch at a time, and averages what `act` makes of each. */
function inBatches(
  network: Network,
  examples: readonly Example[],
  scalingOf: () => Scaling,
  act: (targets: number[], done: number) => BatchScore,
): EpochScore {
  const total = { loss: 0, accuracy: 0 };
  for (let first = 0; first < examples.length; first += network.batch) {
    const batch = examples.slice(first, first + network.batch);
    batch.forEach(({ values }, i) =>
      loadWindow(values, scalingOf(), network.input.values, i * network.inputSize),
    );
    const { loss, right } = act(
      batch.map(({ target }) => target),
      first / examples.length,
    );
    total.loss += loss / examples.length;
    total.accuracy += right / examples.length;
  }
  return total;
}

/** Trains until held-out loss stops falling, and returns the best weights. */
export function trainEpochs(
  { labels, examples }: TrainingSet,
  scaling: Scaling,
  { settings, seed, onProgress }: FitContext,
): { weights: Float32Array; figures: Figure[] } {
  const random = new Random(seed);
  const { kept, held } = holdOut(examples);
  const balance = balancing(String(settings.balance), kept, labels.length, random);
  const network = new Network(
    architectureOf(settings, scaling.means.length, labels.length),
    Number(settings.batch),
  );
  const objective = { classes: labels.length, weights: balance.weights, smoothing: SMOOTHING };
  const trainer = new Trainer(network, objective, random);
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
    const training = inBatches(
      network,
      balance.draw(),
      () => jittered(scaling, random),
      (targets, done) => {
        const score = trainer.step(targets, Number(settings['learning-rate']));
        if (steps++ % AVERAGE_EVERY_STEPS === 0) {
          // Later steps of the epoch count for more, in proportion.
          const gain = 2 / (2 + Math.floor(steps / AVERAGE_EVERY_STEPS));
          for (let i = 0; i < weights.length; i++) average[i] += gain * (weights[i] - average[i]);
          onProgress?.({ stage, share: (epochs.length + done) / most, figures: drawn });
        }
        return score;
      },
    );
    const latest = weights.slice();
    weights.set(average);
    const heldOut = inBatches(
      network,
      held,
      () => scaling,
      (targets) => {
        network.forward(targets.length);
        return crossEntropy(network, targets, objective);
      },
    );
    weights.set(latest);
    epochs.push({ training, heldOut });
    if (heldOut.loss < best.loss)
      best = { loss: heldOut.loss, epoch: epochs.length, weights: average.slice() };
  }
  return { weights: best.weights, figures: figures() };
}
