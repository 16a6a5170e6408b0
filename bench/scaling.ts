import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Row } from '../scripts/evaluation/table';
import { range } from '../src/core/math/arrays';
import { SIMULATED, simulate } from '../src/core/recording/simulator';
import { SCRATCH } from './peers';
import { describeTimes, median } from './timing';

const USUAL_MINUTES = 30;
const ROUNDS = 3;

/** A plain CSV with all three streams, whose activity changes every minute. */
export function writeMotion(minutes: number, rateHz = 100): string {
  const rowsAMinute = 60 * rateHz;
  const path = join(SCRATCH, `${minutes}-minutes.csv`);
  const bodies = SIMULATED.map((activity) => {
    const motion = simulate(activity, 1);
    return range(rowsAMinute).map((i) => {
      const { acc, gyro, gravity } = motion(i / rateHz);
      return [...[...acc!, ...gyro!, ...gravity!].map((value) => value.toFixed(3)), activity].join();
    });
  });
  appendFileSync(
    path,
    'time,acc_x,acc_y,acc_z,gyro_x,gyro_y,gyro_z,gravity_x,gravity_y,gravity_z,activity\n',
  );
  for (const minute of range(minutes)) {
    appendFileSync(
      path,
      bodies[minute % bodies.length]
        .map((body, i) => `${(minute * rowsAMinute + i) / rateHz},${body}\n`)
        .join(''),
    );
  }
  return path;
}

const megabytes = (kibibytes: number): number => Math.round((kibibytes * 1024) / 1e6);

function measure(work: string, path: string): { times: number[]; memory: number } {
  const runs = range(ROUNDS).map(() => {
    const output = execFileSync(process.execPath, ['dist/bench/workload.js', work, path], {
      encoding: 'utf8',
    });
    return JSON.parse(output) as { milliseconds: number; kibibytes: number };
  });
  return {
    times: runs.map((run) => run.milliseconds),
    memory: megabytes(median(runs.map((run) => run.kibibytes))),
  };
}

export function scalingRows(): Row[] {
  const paths = [USUAL_MINUTES, 10 * USUAL_MINUTES].map((minutes) => writeMotion(minutes));
  return ['read', 'train', 'decode'].map((work) => {
    const [usual, tenfold] = paths.map((path) => measure(work, path));
    const growth = [median(tenfold.times) / median(usual.times), tenfold.memory / usual.memory];
    const describe = ({ times, memory }: typeof usual) => `${describeTimes(times)}, ${memory} MB`;
    const ratios = growth.map((ratio) => `${ratio.toFixed(1)}×`).join(', ');
    return [`To ${work} 5 hours`, describe(tenfold), `30 minutes: ${describe(usual)}`, ratios];
  });
}
