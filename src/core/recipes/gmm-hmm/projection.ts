import { roughWorkspace } from '../../../kernels/extra/rough';
import { discard } from '../../base/memory';
import { Network } from '../../learning/network/network';
import { Trainer } from '../../learning/network/trainer';
import { fitScaling, scaleInto } from '../../learning/scaling';
import { groupBy, range, toDecimals } from '../../math/arrays';
import { singles } from '../../math/matrix';
import type { Random } from '../../math/random';
import type { TrainingSet } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import { boutsOf } from '../common/bouts';
import type { Columns } from './framing';
import { projectionArchitecture, type Projection } from './parameters';
import { INPUT_NOISE, LEAST_BOUTS, ORIENTATION_SWAP } from './tuning';

// Its size in units, its length in epochs and in steps of a batch, and Adam's first step. More gained nothing.
const HIDDEN = 64;
const BATCH = 64;
const EPOCHS = 10;
const STEPS = { least: 250, most: 6000 };
const LEARNING_RATE = 0.005;
const LABEL_SMOOTHING = 0.02;

// In a feature's own unit. They are logs and shares, and one that varied less in training must not be magnified.
const LEAST_SPREAD = 0.05;

// A batch's noise is a run of one table, which begins at any of so many places.
const NOISE_STARTS = 4096;

/** There is none where the trials are too few: it would learn them, and not their activities. */
export function fitProjection(
  { examples, labels }: TrainingSet,
  columns: Columns,
  settings: Settings,
  random: Random,
): Projection | undefined {
  const byLabel = [...groupBy(range(examples.length), (i) => examples[i].target).values()];
  if (byLabel.some((rows) => boutsOf(rows.map((i) => examples[i])).length < LEAST_BOUTS)) return undefined;

  const rows = examples.map(({ values }) => values);
  const { means, spreads } = fitScaling(rows);
  const floored = spreads.map((spread) => Math.max(spread, LEAST_SPREAD));
  const scaling = { means: toDecimals(means, 3), spreads: toDecimals(floored, 3) };
  const { data, columns: width } = scaleInto(singles(rows.length, means.length), rows, scaling);

  const noiseLength = BATCH * width + NOISE_STARTS;
  const network = new Network(projectionArchitecture(width, HIDDEN, labels.length), BATCH, (bytes) =>
    roughWorkspace(bytes + 4 * noiseLength),
  );
  const trainer = new Trainer(network, { classes: labels.length, smoothing: LABEL_SMOOTHING }, random);
  const noise = network.space.floats(noiseLength);
  for (let i = 0; i < noiseLength; i++) noise[i] = INPUT_NOISE * random.normal();
  const input = network.input.values;
  const firstOriented = width - columns.oriented.length;
  const people = new Set(examples.map(({ subject }) => subject)).size;
  const swaps = settings.orientation === 'auto' && people < ORIENTATION_SWAP.people;
  const draw = (slot: number): number => {
    // Half of a batch is drawn label by label, so that a rare activity is not drowned out.
    const own = byLabel[random.below(byLabel.length)];
    const row = slot % 2 === 0 ? own[random.below(own.length)] : random.below(rows.length);
    const at = slot * width;
    input.set(data.subarray(row * width, (row + 1) * width), at);
    // Given another window's orientation now and then, it learns to go by that only where the motion cannot tell.
    if (swaps && random.uniform() < ORIENTATION_SWAP.share) {
      const other = random.below(rows.length) * width;
      input.set(data.subarray(other + firstOriented, other + width), at + firstOriented);
    }
    return examples[row].target;
  };
  const steps = Math.min(STEPS.most, Math.max(STEPS.least, Math.round((EPOCHS * rows.length) / BATCH)));
  const slots = range(BATCH);
  for (let step = 0; step < steps; step++) {
    const targets = slots.map(draw);
    network.space.kernels.addBias(input, 1, input.length, noise.subarray(random.below(NOISE_STARTS)), false);
    trainer.step(targets, LEARNING_RATE * (1 - step / steps));
  }
  discard(data);
  return {
    scaling,
    hidden: HIDDEN,
    outputs: labels.length,
    weights: toDecimals(network.parameters.values, 2),
  };
}
