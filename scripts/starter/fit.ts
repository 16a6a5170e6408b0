import { architectureOf, CLASSES, COORDINATES, HIDDEN } from '../../src/core/features/encoder/encoder';
import { partOf } from '../../src/core/learning/network/layer';
import { Network } from '../../src/core/learning/network/network';
import { Adam } from '../../src/core/learning/network/trainer';
import { range } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { roughWorkspace } from '../../src/kernels/extra/rough';
import type { Episode, Episodes, Pair } from './episodes';
import { crossEntropy, distanceLoss } from './losses';
import { Muon } from './muon';

/** Trains the encoder on three tasks at once: the classes, the recordings' own activities, and distances. */

const PAIRS = 64;
const BATCH = 2 * PAIRS;
const LEARNING_RATE = 0.004;
const WARM_UP_STEPS = 200;
const WEIGHT_DECAY = 0.25;

/** Against a window's cross-entropy over the classes. The last two are for one pair of windows among many. */
const WEIGHTS = { activity: 0.3, same: 1.5, sameEpisode: 0.5, otherEpisode: 0.09 };

// Making a window costs about as much as learning from it, so each is kept, and met about this many times.
const MEETINGS = 3;
const KEPT_EPISODES = 12_000;

const KEPT_OUTPUTS = COORDINATES + CLASSES.length;

type Batch = (Pair & { episode: Episode })[];

/** Writes the gradient of the network's output, and returns the loss over the classes and that over distances. */
function lossesOf({ output, outputSize }: Network, batch: Batch, activities: number): number[] {
  output.gradient.fill(0);
  const losses = [0, 0];
  batch.forEach(({ tries, activity, family, episode }, place) => {
    tries.forEach(({ credits, typical }, side) => {
      const first = (2 * place + side) * outputSize;
      const logits = partOf(output, first + COORDINATES, first + KEPT_OUTPUTS);
      losses[0] += crossEntropy(logits, (own) => credits[own], 1 / BATCH);
      if (!typical) return;
      const extra = partOf(output, first + KEPT_OUTPUTS, first + KEPT_OUTPUTS + activities);
      crossEntropy(extra, (own) => Number(own === activity), WEIGHTS.activity / BATCH);
      for (let item = 2 * place + side + 1; item < BATCH; item++) {
        const other = batch[item >> 1];
        const same = item >> 1 === place;
        if (!other.tries[item & 1].typical || (!same && other.family === family)) continue;
        const weight = same
          ? WEIGHTS.same
          : other.episode === episode
            ? WEIGHTS.sameEpisode
            : WEIGHTS.otherEpisode;
        losses[1] += distanceLoss(output, first, item * outputSize, same, weight / BATCH);
      }
    });
  });
  return losses;
}

/** The weights, less those of the outputs that only training needs. */
function keptWeights({ parameters: { values }, outputSize }: Network): Float32Array {
  const last = values.length - (HIDDEN + 1) * outputSize;
  const rowOf = (unit: number) => [...values.subarray(last + unit * outputSize).subarray(0, KEPT_OUTPUTS)];
  return Float32Array.from([...values.subarray(0, last), ...range(HIDDEN + 1).flatMap(rowOf)]);
}

export function fitEncoder(
  episodes: Episodes,
  steps: number,
  random: Random,
  onProgress: (share: number, losses: number[]) => void,
): Float32Array {
  const activities = episodes.activities.length;
  const network = new Network(architectureOf(activities), BATCH, roughWorkspace);
  network.initialise(random);
  const [muon, adam] = [new Muon(architectureOf(activities), network), new Adam(network)];
  const weights = network.parameters.values;

  const kept = range(KEPT_EPISODES / 4).map(() => episodes.next());
  let made = kept.length;
  let losses = [0, 0];
  for (let step = 1; step <= steps; step++) {
    for (let pairs = 0; pairs < PAIRS / MEETINGS;)
      pairs += (kept[made++ % KEPT_EPISODES] = episodes.next()).length;
    const batch: Batch = [];
    while (batch.length < PAIRS) {
      const episode = kept[random.below(kept.length)];
      for (const pair of episode.slice(0, PAIRS - batch.length)) batch.push({ ...pair, episode });
    }
    batch
      .flatMap(({ tries }) => tries)
      .forEach(({ input }, item) => network.input.values.set(input, item * network.inputSize));
    network.forward(BATCH);
    losses = lossesOf(network, batch, activities).map((loss, task) => losses[task] + loss / 1000);
    network.backward(BATCH);
    const rate = LEARNING_RATE * Math.min(step / WARM_UP_STEPS, 1 - step / (steps + 1));
    muon.step(rate);
    adam.step(rate);
    for (let i = 0; i < weights.length; i++) weights[i] *= 1 - rate * WEIGHT_DECAY;
    if (step % 1000 !== 0) continue;
    onProgress(step / steps, losses);
    losses = [0, 0];
  }
  return keptWeights(network);
}
