import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { percent } from '../../src/core/base/wording';
import { mean } from '../../src/core/math/statistics';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { loadStarter } from '../../src/core/recognition/starter';
import { starterOf } from '../starter/model';
import { DATA_FOLDER, dataSet } from './data';
import { encoderWithout } from './folds';
import type { Row } from './table';

/** For each walk, as a share of the true count, which is the last value in its file. */
export async function stepErrors(): Promise<number[]> {
  const files = Object.entries(unzipSync(readFileSync(join(DATA_FOLDER, 'steps.zip'))));
  const { predict } = await loadRecognizer(await loadStarter());
  return (await dataSet('steps')).map((walk) => {
    const [, bytes] = files.find(([path]) => path.endsWith(walk.name))!;
    const truth = Number(/\d+\s*$/.exec(strFromU8(bytes.subarray(-20))));
    return Math.abs(predict(walk).counts.steps / truth - 1);
  });
}

/** Each file's folder gives its true count. The starter is one that has seen nothing from that watch. */
async function armRows(): Promise<Row[]> {
  const { predict } = await loadRecognizer(starterOf(await encoderWithout('projects-r14')));
  return (await dataSet('arm-steps')).map((walk) => {
    const [stored, live] = [false, true].map((isLive) => predict(walk, { live: isLive }).counts.steps);
    return [
      `At the wrist, ${/steps-(\d+)/.exec(walk.origin.path!)![1]} steps`,
      `${stored} stored, ${live} live`,
    ];
  });
}

export async function stepRows(): Promise<Row[]> {
  const errors = await stepErrors();
  return [
    [
      'Steps counted with the starter: mean and worst error',
      `${percent(mean(errors))}, ${percent(Math.max(...errors))}`,
    ],
    ...(await armRows()),
  ];
}
