import { KINDS } from '../../src/core/features/encoder/encoder';
import {
  EncoderNetwork,
  STREAM_FEATURES,
  SUMMARY,
  summaryInto,
} from '../../src/core/features/encoder/network';
import { ENCODED_WINDOW, SIGNALS, signalsInto } from '../../src/core/features/encoder/signals';
import { freeBlocks } from '../../src/core/features/motion';
import { dense } from '../../src/core/learning/network/convolution';
import { Network } from '../../src/core/learning/network/network';
import { Adam } from '../../src/core/learning/network/trainer';
import { fitScaling, type Scaling } from '../../src/core/learning/scaling';
import { range, toDecimals } from '../../src/core/math/arrays';
import { NoiseTable, type Random } from '../../src/core/math/random';
import { roughWorkspace } from '../../src/kernels/extra/rough';
import type { Lesson, Lessons } from './lessons';

/** Trains the encoder's network on two tasks at once: the starter's kinds, and the recordings' own activities. */

const BATCH = 128;
const LEARNING_RATE = 0.004;
const WARM_UP_STEPS = 200;
const WEIGHT_DECAY = 0.1;
const SMOOTHING = 0.01;
const ACTIVITY_WEIGHT = 0.5;

// Noise on each measured feature, in standard deviations. They are also hidden from this share of the windows, or the
// convolutions would leave all the easy work to them.
const FEATURE_NOISE = 0.2;
const FEATURES_HIDDEN = 0.3;

// Making a window costs about as much as learning from it, so each is kept, and met about this many times.
const MEETINGS = 4;
const KEPT_WINDOWS = 60_000;

const SIGNAL_SIZE = SIGNALS.steps * SIGNALS.channels;

const BLOCKS = freeBlocks({ ...ENCODED_WINDOW, step: 1 }, ['acc', 'gyro']);

function featuresOf({ window, streams }: Lesson): number[] {
  const features: number[] = [];
  for (const block of streams.includes('gyro') ? BLOCKS : BLOCKS.slice(0, 1))
    block.describe(window, features);
  return features;
}

/** Writes what the network is given of a lesson. */
export function present(
  lesson: Lesson,
  scaling: Scaling,
  signals: Float32Array,
  summary: Float32Array,
): void {
  summaryInto(summary, signalsInto(signals, lesson.window, lesson.streams), featuresOf(lesson), scaling);
}

function scalingOf(lessons: Lessons): Scaling {
  const rows = range(5000).map(() => Float32Array.from(featuresOf(lessons.next())));
  const { means, spreads } = fitScaling(rows.filter(({ length }) => length > STREAM_FEATURES));
  return { means: toDecimals(means, 2), spreads: toDecimals(spreads, 2) };
}

/** The gradient of the cross-entropy, where any class that `isFair` accepts is right. Returns the loss. */
function blame(
  scores: Float32Array,
  gradient: Float32Array,
  isFair: (place: number) => boolean,
  weight: number,
): number {
  let best = -Infinity;
  for (const score of scores) best = Math.max(best, score);
  let total = 0;
  let fair = 0;
  for (let i = 0; i < scores.length; i++) {
    total += gradient[i] = Math.exp(Math.max(-30, scores[i] - best));
    if (isFair(i)) fair += gradient[i];
  }
  for (let i = 0; i < scores.length; i++) {
    const wanted = SMOOTHING / scores.length + (isFair(i) ? ((1 - SMOOTHING) * gradient[i]) / fair : 0);
    gradient[i] = (weight * (gradient[i] / total - wanted)) / BATCH;
  }
  return Math.log(total / fair);
}

export interface Taught {
  scaling: Scaling;
  weights: Float32Array;
  /** For each of `KINDS`: a weight for each hidden unit, then a bias. */
  kinds: number[][];
}

export function teach(
  lessons: Lessons,
  steps: number,
  random: Random,
  onProgress: (share: number, loss: number) => void,
): Taught {
  const scaling = scalingOf(lessons);
  const network = new EncoderNetwork(BATCH, roughWorkspace);
  const { convolutions, joining } = network;
  const outputs = KINDS.length + lessons.activities.length;
  const hidden = { steps: 1, channels: joining.outputSize };
  const tasks = new Network({ input: hidden, layers: [dense(outputs, 'linear')], stacked: true }, BATCH);
  const parts = [convolutions, joining, tasks].map((part) => {
    part.initialise(random);
    return { values: part.parameters.values, adam: new Adam(part) };
  });

  const kept: { signals: Float32Array; summary: Float32Array; fair: number; activity: number }[] = [];
  let made = 0;
  const makeOne = () => {
    const lesson = lessons.next();
    const place = made++ % KEPT_WINDOWS;
    const { signals, summary } = kept[place] ?? {
      signals: new Float32Array(SIGNAL_SIZE),
      summary: new Float32Array(SUMMARY),
    };
    present(lesson, scaling, signals, summary);
    kept[place] = { signals, summary, fair: lesson.fair, activity: lesson.activity };
  };
  while (made < Math.min(KEPT_WINDOWS / 4, steps * BATCH)) makeOne();

  const noise = new NoiseTable(FEATURE_NOISE, SUMMARY, random);
  const load = (item: number) => {
    const example = kept[random.below(kept.length)];
    const summary = network.summaryOf(item);
    network.signalsOf(item).set(example.signals);
    summary.set(example.summary);
    const first = SUMMARY - 2 * STREAM_FEATURES;
    const shifts = noise.draw();
    if (random.uniform() < FEATURES_HIDDEN) summary.fill(0, first);
    else for (let j = first; j < first + (1 + summary[0]) * STREAM_FEATURES; j++) summary[j] += shifts[j];
    return example;
  };

  let loss = 0;
  for (let step = 1; step <= steps; step++) {
    for (let i = 0; i < BATCH / MEETINGS; i++) makeOne();
    const batch = range(BATCH).map(load);
    network.forward(BATCH);
    tasks.input.values.set(joining.output.values);
    tasks.forward(BATCH);
    const { values, gradient } = tasks.output;
    gradient.fill(0);
    batch.forEach(({ fair, activity }, item) => {
      const [first, second, end] = [0, KINDS.length, outputs].map((at) => item * tasks.outputSize + at);
      loss += blame(
        values.subarray(first, second),
        gradient.subarray(first, second),
        (kind) => ((fair >> kind) & 1) === 1,
        1,
      );
      if (activity >= 0)
        blame(
          values.subarray(second, end),
          gradient.subarray(second, end),
          (place) => place === activity,
          ACTIVITY_WEIGHT,
        );
    });
    tasks.backward(BATCH);
    joining.output.gradient.set(tasks.input.gradient);
    network.backward(BATCH);
    const rate = LEARNING_RATE * Math.min(step / WARM_UP_STEPS, 1 - step / (steps + 1));
    for (const { values: weights, adam } of parts) {
      adam.step(rate);
      for (let i = 0; i < weights.length; i++) weights[i] *= 1 - rate * WEIGHT_DECAY;
    }
    if (step % 1000 !== 0) continue;
    onProgress(step / steps, loss / (1000 * BATCH));
    loss = 0;
  }
  return {
    scaling,
    weights: Float32Array.from([...convolutions.parameters.values, ...joining.parameters.values]),
    kinds: KINDS.map((_, kind) =>
      range(hidden.channels + 1).map((unit) => tasks.parameters.values[unit * tasks.outputSize + kind]),
    ),
  };
}
