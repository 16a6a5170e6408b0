import type { Row } from '../scripts/evaluation/table';
import { Trainer } from '../src/core/learning/network/trainer';
import { filled, range } from '../src/core/math/arrays';
import { Random } from '../src/core/math/random';
import { resolveSettings } from '../src/core/model/settings';
import { recipeInfo } from '../src/core/recipes/catalog';
import { architectureOf, networkToTrain } from '../src/core/recipes/network/architecture';
import { inBatches } from '../src/core/recipes/network/epochs';
import { windowLoader } from '../src/core/recipes/network/input';
import { extrasOf } from '../src/kernels/extra/module';
import { Workspace } from '../src/kernels/workspace';
import { nodePeer, pythonContender } from './peers';
import { race, timed, type Contender } from './timing';

const SIZES = { windows: 1024, batch: 64, steps: 50, channels: 9, classes: 6 };

// TensorFlow.js is so slow that one batch stands for its epoch.
const TENSORFLOW_WINDOWS = SIZES.batch;

interface TensorFlow {
  layers: Record<'conv1d' | 'lstm' | 'flatten' | 'dense' | 'dropout', (options?: object) => unknown>;
  sequential(options: object): {
    compile(options: object): void;
    fit(x: unknown, y: unknown, options: object): Promise<unknown>;
  };
  randomNormal(shape: number[]): unknown;
  oneHot(indices: number[], depth: number): unknown;
  enableProdMode(): void;
  setBackend(name: string): Promise<boolean>;
}

async function tensorFlowEpoch(recurrent: boolean): Promise<Contender | undefined> {
  const tf = nodePeer<TensorFlow>('@tensorflow/tfjs');
  if (!tf) return undefined;
  tf.enableProdMode();
  await tf.setBackend('cpu');
  const { windows, batch, steps, channels, classes } = SIZES;
  const drop = () => tf.layers.dropout({ rate: recurrent ? 0.3 : 0.2 });
  const layers = [
    ...[9, 3, 3].map((kernelSize, i) =>
      tf.layers.conv1d({
        filters: 64,
        kernelSize,
        activation: 'relu',
        ...(i === 0 && { inputShape: [steps, channels] }),
      }),
    ),
    ...(recurrent
      ? [tf.layers.lstm({ units: 128, recurrentInitializer: 'glorotUniform' }), drop()]
      : [tf.layers.flatten()]),
    tf.layers.dense({ units: 256, activation: 'relu' }),
    drop(),
    tf.layers.dense({ units: classes, activation: 'softmax' }),
  ];
  const model = tf.sequential({ layers });
  model.compile({ optimizer: 'adam', loss: 'categoricalCrossentropy' });
  const x = tf.randomNormal([TENSORFLOW_WINDOWS, steps, channels]);
  const y = tf.oneHot(
    range(TENSORFLOW_WINDOWS).map((i) => i % classes),
    classes,
  );
  return timed(() => model.fit(x, y, { batchSize: batch, verbose: 0 }), TENSORFLOW_WINDOWS / windows);
}

/** Ours includes scaling and varying each window, which the peers are spared. */
function ownEpoch(recipe: string): Contender {
  const { windows, batch, steps, channels, classes } = SIZES;
  const random = new Random(1);
  const settings = resolveSettings(recipeInfo(recipe), { batch });
  const network = networkToTrain(architectureOf(settings, channels, classes), settings);
  const trainer = new Trainer(network, { classes }, random);
  const load = windowLoader({ means: filled(channels, 0), spreads: filled(channels, 1) }, [
    'acc',
    'gyro',
    'gravity',
  ]);
  const examples = range(windows).map(() => ({
    values: Float32Array.from({ length: steps * channels }, () => random.normal()),
    target: random.below(classes),
  }));
  return timed(() =>
    inBatches(
      network,
      examples,
      (...window) => load(window[0], window[1], window[2], random),
      (targets) => trainer.step(targets, 0.001),
    ),
  );
}

export async function epochRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const recipe of ['cnn', 'cnn-lstm']) {
    const recurrent = recipe === 'cnn-lstm';
    const peers = [
      { name: 'TensorFlow.js', run: await tensorFlowEpoch(recurrent) },
      { name: 'PyTorch', run: await pythonContender('epoch', { ...SIZES, recurrent }) },
    ];
    rows.push(...(await race(`A \`${recipe}\` epoch of 1,024 windows`, ownEpoch(recipe), peers, 3)));
  }
  return rows;
}

const OPERATIONS_A_ROUND = 48;
const REPEATS = 40;

export async function productRows(): Promise<Row[]> {
  const size = 256;
  const space = new Workspace(12 * size * size);
  const [a, b, c] = range(3).map(() => ({ data: space.floats(size * size).fill(0.5), row: size, column: 1 }));
  const multiply = () =>
    range(REPEATS).forEach(() => space.kernels.multiply({ m: size, n: size, k: size, a, b, c }));
  const loop = extrasOf(space)?.multiplyAddLoop;
  const rounds = Math.round((2 * size ** 3) / OPERATIONS_A_ROUND);
  const ceiling = loop && timed(() => range(REPEATS).forEach(() => loop(rounds, 1)), REPEATS);
  return race(
    'A 256 × 256 matrix product',
    timed(multiply, REPEATS),
    [{ name: 'bare SIMD loop', run: ceiling }],
    15,
  );
}
