// Samples come from other people's code, sixty times a second. A bad one is skipped, and only a run that has had nothing
// else says why.
import { InputError, isInputError } from '../core/base/errors';
import type { LiveRun } from '../core/recognition/recognizer';
import { GAP_SECONDS, STREAM_NAMES, type Sample } from '../core/recording/recording';

/** A sensor may open with a few empty readings. */
const PATIENCE = 100;

const SHAPE = 'A sample is { time, acc: [x, y, z] }, and may have gyro and gravity too.';

type Given = Record<string, ArrayLike<unknown> | null | undefined>;

const isVector = (value: ArrayLike<unknown>) =>
  Number.isFinite(value[0]) && Number.isFinite(value[1]) && Number.isFinite(value[2]);

/** As a browser gives it for a sensor that the phone lacks. */
const isAbsent = (value: Given[string]) =>
  value === undefined || value === null || (value[0] === null && value[1] === null && value[2] === null);

/** The sample without the sensors that are absent, or what is wrong with it. */
function read(given: Given | null | undefined): Sample | string {
  if (typeof given?.time !== 'number' || !Number.isFinite(given.time))
    return '"time" is not a number of seconds';
  const sample: Record<string, unknown> = { time: given.time };
  let streams = 0;
  for (const name of STREAM_NAMES) {
    const value = given[name];
    if (isAbsent(value)) continue;
    if (!isVector(value!)) return `"${name}" is not an array of three numbers`;
    sample[name] = value;
    streams++;
  }
  return streams > 0 ? (sample as Sample) : '"acc" is missing';
}

/** Gives a run's `push` its checks. */
export function checked(run: LiveRun): LiveRun {
  const push = run.push.bind(run);
  let [pushed, usable, latestTime, hasFlowed] = [0, 0, NaN, false];
  run.push = (given) => {
    const sample = read(given as unknown as Given);
    pushed++;
    if (typeof sample === 'string') {
      if (usable > 0 || pushed < PATIENCE) return [];
      throw new InputError(`None of the first ${PATIENCE} samples could be used: ${sample}. ${SHAPE}`);
    }
    const step = sample.time - latestTime;
    latestTime = sample.time;
    hasFlowed ||= step > 0 && step <= GAP_SECONDS;
    if (!hasFlowed && usable + 1 >= PATIENCE)
      throw new InputError(
        `The first ${PATIENCE} samples are too far apart to use, or do not go forward: the last step was ${step}. "time" is in seconds, so divide milliseconds, such as event.timeStamp, by 1000.`,
      );
    try {
      const readings = push(sample);
      usable++;
      return readings;
    } catch (error) {
      // It lacks a sensor that the model needs, and that earlier samples had.
      if (usable > 0 && isInputError(error)) return [];
      throw error;
    }
  };
  return run;
}
