import { scratch } from '../../../kernels/workspace';
import { Network } from '../../learning/network/network';
import { Trainer } from '../../learning/network/trainer';
import { groupBy, range, toDecimals } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import { NoiseTable, type Random } from '../../math/random';
import type { TrainingSet } from '../../model/recipe';
import { boutsOf } from '../common/bouts';
import { architectureOf, type Head } from './parameters';
import { LEAST_BOUTS, OPINION, OPINION_NOISE, OPINION_SMOOTHING } from './tuning';

function addInto(
  input: Float32Array,
  to: number,
  data: Float64Array,
  from: number,
  shifts: Float32Array,
): void {
  for (let j = 0, { length } = shifts; j < length; j++) input[to + j] = data[from + j] + shifts[j];
}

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

  const { hidden, batch, epochs, leastSteps, mostSteps, learningRate } = OPINION;
  const network = new Network(architectureOf(features, hidden, labels.length), batch, scratch);
  const trainer = new Trainer(network, { classes: labels.length, smoothing: OPINION_SMOOTHING }, random);
  const noise = new NoiseTable(OPINION_NOISE, features, random);
  const steps = Math.min(mostSteps, Math.max(leastSteps, Math.round((epochs * points.rows) / batch)));
  const input = network.input.values;
  const { data, columns } = points;
  const draw = (slot: number): number => {
    // Half of a batch is drawn label by label, so that a rare activity is not drowned out.
    const rows = byLabel[random.below(byLabel.length)];
    const row = slot % 2 === 0 ? rows[random.below(rows.length)] : random.below(points.rows);
    addInto(input, slot * features, data, row * columns, noise.draw());
    return examples[row].target;
  };
  const slots = range(batch);
  for (let step = 0; step < steps; step++) trainer.step(slots.map(draw), learningRate * (1 - step / steps));
  return { hidden, weights: toDecimals(network.parameters.values, 2) };
}
