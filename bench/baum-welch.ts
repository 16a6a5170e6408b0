import { dataSet } from '../scripts/evaluation/data';
import type { Row } from '../scripts/evaluation/table';
import { baumWelch } from '../src/core/learning/hmm/baum-welch';
import { memorylessChain } from '../src/core/learning/hmm/chain';
import { seedMixture } from '../src/core/learning/hmm/mixture-training';
import { quickMixtures } from '../src/core/learning/hmm/quick-mixtures';
import { principalComponents } from '../src/core/learning/pca';
import { fitScaling, scaled } from '../src/core/learning/scaling';
import { groupBy, range } from '../src/core/math/arrays';
import { pickRows, project, toRows } from '../src/core/math/matrix';
import { Random } from '../src/core/math/random';
import { featureTable } from '../src/core/training/feature-table';
import { nodePeer, pythonContender, shared } from './peers';
import { race, timed, type Contender } from './timing';

const [WINDOWS, DIMENSIONS, STATES, GAUSSIANS] = [1171, 40, 6, 4];
const ITERATIONS = 100;
const XMM_ITERATIONS = 3;

interface Xmm {
  TrainingSet(options: object): { push(index: number, label: string): { push(frame: number[]): void } };
  trainHMM(set: unknown, configuration: object, convergence: object): unknown;
}

function xmmContender(sequences: number[][][]): Contender | undefined {
  const xmm = nodePeer<Xmm>('xmmjs');
  if (!xmm) return undefined;
  const set = xmm.TrainingSet({ inputDimension: DIMENSIONS });
  sequences.forEach((frames, index) => {
    const phrase = set.push(index, 'all');
    for (const frame of frames) phrase.push(frame);
  });
  const regularization = { absolute: 0.1, relative: 0.01 };
  const configuration = {
    states: STATES,
    gaussians: GAUSSIANS,
    regularization,
    transitionMode: 'ergodic',
    covarianceMode: 'diagonal',
  };
  const run = (count: number) =>
    timed(() => xmm.trainHMM(set, configuration, { minIterations: count, maxIterations: count }))();
  // It cannot be set up apart from training, so a run of one iteration is taken off.
  return async () => ((await run(XMM_ITERATIONS + 1)) - (await run(1))) / XMM_ITERATIONS;
}

export async function baumWelchRows(): Promise<Row[]> {
  const windows = (await featureTable(await dataSet('six-activities'), { recipe: 'pca-gmm-hmm' })).rows.slice(
    0,
    WINDOWS,
  );
  const features = windows.map(({ values }) => values);
  const scores = scaled(features, fitScaling(features));
  const points = project(scores, principalComponents(scores, DIMENSIONS));
  const placesBy = (key: 'label' | 'recording') => [
    ...groupBy(range(WINDOWS), (i) => windows[i][key]).values(),
  ];
  const emissions = placesBy('label').map((own) =>
    seedMixture(pickRows(points, own), GAUSSIANS, 1e-3, new Random(1)),
  );
  const lengths = placesBy('recording').map(({ length }) => length);
  const train = () =>
    baumWelch(
      { ...memorylessChain(STATES), emissions },
      quickMixtures(points, lengths, { states: STATES, size: GAUSSIANS, varianceFloor: 1e-3 }),
      {
        iterations: ITERATIONS,
        tolerance: -Infinity,
      },
    );
  const options = {
    points: shared('points', toRows(points)),
    components: STATES * GAUSSIANS,
    iterations: ITERATIONS,
  };
  return race('One Baum-Welch iteration', timed(train, ITERATIONS), [
    { name: 'scikit-learn EM', run: await pythonContender('mixture', options, ITERATIONS) },
    { name: 'xmmjs', run: xmmContender(placesBy('recording').map((own) => toRows(pickRows(points, own)))) },
  ]);
}
