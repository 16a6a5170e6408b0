import { roughWorkspace } from '../../../kernels/extra/rough';
import { Network } from '../../learning/network/network';
import { Trainer } from '../../learning/network/trainer';
import { groupBy, range, toDecimals } from '../../math/arrays';
import type { Points } from '../../math/matrix';
import type { Random } from '../../math/random';
import type { TrainingSet } from '../../model/recipe';
import { boutsOf } from '../common/bouts';
import { architectureOf, type Head } from './parameters';
import { LEAST_BOUTS, OPINION, OPINION_NOISE, OPINION_SMOOTHING } from './tuning';

// A batch's noise is a run of one table, which begins at any of so many places.
const NOISE_STARTS = 4096;

/** Trains a head's small network on the first so many z-scored features, if there are trials enough. */
export function fitNetwork(
  points: Points,
  set: TrainingSet,
  features: number,
  random: Random,
): Head['network'] {
  const { examples, labels } = set;
  const byLabel = [...groupBy(range(examples.length), (i) => examples[i].target).values()];
  if (byLabel.some((rows) => boutsOf(rows.map((i) => examples[i])).length < LEAST_BOUTS)) return undefined;

  const { hidden, batch, epochs, leastSteps, mostSteps, learningRate } = OPINION;
  const noiseLength = batch * features + NOISE_STARTS;
  const network = new Network(architectureOf(features, hidden, labels.length), batch, (bytes) =>
    roughWorkspace(bytes + 4 * noiseLength),
  );
  const trainer = new Trainer(network, { classes: labels.length, smoothing: OPINION_SMOOTHING }, random);
  const noise = network.space.floats(noiseLength);
  for (let i = 0; i < noiseLength; i++) noise[i] = OPINION_NOISE * random.normal();
  const steps = Math.min(mostSteps, Math.max(leastSteps, Math.round((epochs * points.rows) / batch)));
  const input = network.input.values;
  const { data, columns } = points;
  const draw = (slot: number): number => {
    // Half of a batch is drawn label by label, so that a rare activity is not drowned out.
    const rows = byLabel[random.below(byLabel.length)];
    const row = slot % 2 === 0 ? rows[random.below(rows.length)] : random.below(points.rows);
    input.set(data.subarray(row * columns, row * columns + features), slot * features);
    return examples[row].target;
  };
  const slots = range(batch);
  for (let step = 0; step < steps; step++) {
    const targets = slots.map(draw);
    network.space.kernels.addBias(input, 1, input.length, noise.subarray(random.below(NOISE_STARTS)), false);
    trainer.step(targets, learningRate * (1 - step / steps));
  }
  return { hidden, weights: toDecimals(network.parameters.values, 2) };
}
