import { rmSync } from 'node:fs';
import type { Row } from '../scripts/evaluation/table';
import { run } from './commands';
import { describeBytes } from './processes';
import { CHECKOUTS, releaseRow } from './release';
import { writeMotion } from './scaling';
import { describeTimes } from './timing';

/** Days of motion, summed up from a file or heard through a pipe. */

// Less than a day only to see that the benchmark runs.
const DAY_MINUTES = Number(process.env.KINEMARK_DAY_MINUTES ?? 24 * 60);

function on<Result>(minutes: number, rateHz: number, work: (path: string) => Result): Result {
  const path = writeMotion(Math.ceil(minutes), rateHz);
  try {
    return work(path);
  } finally {
    rmSync(path);
  }
}

export function summaryRows(): Row[] {
  const [day, predicted] = on(DAY_MINUTES, 100, (path) => [
    run('.', ['summary', path, '--json']),
    run(CHECKOUTS[1], ['predict', path, '--json']),
  ]);
  const week = on(7 * DAY_MINUTES, 50, (path) => run('.', ['summary', path, '--json']));
  return [
    releaseRow(
      '`summary` of 24 hours at 100 Hz, beside `predict`',
      [[day.milliseconds], [predicted.milliseconds]],
      describeTimes,
    ),
    ['`summary` of a week at 50 Hz', `${describeTimes([week.milliseconds])}, ${describeBytes([week.bytes])}`],
  ];
}

export function pipeRows(): Row[] {
  const [hour, day] = [DAY_MINUTES / 24, DAY_MINUTES].map((minutes) =>
    on(minutes, 50, (path) => run('.', ['listen', '-'], path).bytes),
  );
  return [
    [
      'Peak memory: `listen -` on 24 hours at 50 Hz',
      describeBytes([day]),
      `One hour: ${describeBytes([hour])}`,
      `${(day / hour).toFixed(2)}×`,
    ],
  ];
}
