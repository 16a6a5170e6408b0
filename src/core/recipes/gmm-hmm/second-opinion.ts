import { scratch } from '../../../kernels/workspace';
import { Network } from '../../learning/network/network';
import { Trainer } from '../../learning/network/trainer';
import { groupBy, range, toDecimals } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import { NoiseTable, type Random } from '../../math/random';
import type { TrainingSet } from '../../model/recipe';
import { boutsOf } from '../common/bouts';
import { architectureOf, type Head } from './parameters';

// With fewer trials of a label than this, the network learns the trials rather than the activity.
const LEAST_BOUTS = 4;

const HIDDEN_UNITS = 64;
const BATCH = 64;
const EPOCHS = 10;
const LEAST_STEPS = 250;
const MOST_STEPS = 6000;
const LEARNING_RATE = 0.005;
const SMOOTHING = 0.02;

// Noise on every feature, in standard deviations, stops the network from leaning on any one of them.
const NOISE = 0.45;

/** Trains a head's small network on the first so many z-scored features, if there are trials enough. */
export function fitNetwork(
  points: Matrix,
  set: TrainingSet,
  features: number,
  random: Random,
): Head['network'] {
  const { examples, labels } = set;
  const byLabel = [...groupBy(range(examples.length), (i) => examples[i].target).values()];
  if (byLabel.some((rows) => boutsOf(rows.map((i) => examples[i])).length < LEAST_BOUTS)) return undefined;

  const network = new Network(architectureOf(features, HIDDEN_UNITS, labels.length), BATCH, scratch);
  const trainer = new Trainer(network, { classes: labels.length, smoothing: SMOOTHING }, random);
  const noise = new NoiseTable(NOISE, features, random);
  const steps = Math.min(MOST_STEPS, Math.max(LEAST_STEPS, Math.round((EPOCHS * points.rows) / BATCH)));
  const input = network.input.values;
  const { data, columns } = points;
  const draw = (slot: number): number => {
    // Half of a batch is drawn label by label, so that a rare activity is not drowned out.
    const rows = byLabel[random.below(byLabel.length)];
    const row = slot % 2 === 0 ? rows[random.below(rows.length)] : random.below(points.rows);
    const shifts = noise.draw();
    for (let j = 0; j < features; j++) input[slot * features + j] = data[row * columns + j] + shifts[j];
    return examples[row].target;
  };
  const slots = range(BATCH);
  for (let step = 0; step < steps; step++) trainer.step(slots.map(draw), LEARNING_RATE * (1 - step / steps));
  return { hidden: HIDDEN_UNITS, weights: toDecimals(network.parameters.values, 2) };
}
