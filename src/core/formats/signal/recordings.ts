import { LIMITS } from '../../base/limits';
import { rateHzOf, secondsOf, streamsOf, type Origin, type Recording } from '../../recording/recording';
import { fileError, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import { convert, streamsFrom } from '../physics/convert';
import { explain } from '../physics/explain';
import type { Judgement } from '../physics/judge';
import { blankSleep } from '../physics/sleep';
import type { Verdict } from '../physics/verdict';
import type { ReadRecording } from '../result';
import { describeColumns } from '../table/columns';
import type { Sensor } from '../table/sensors';
import { mapStream, type Rows } from '../table/table';
import type { Clock } from './clock';
import { chooseLabeller } from './spans';
import { warningsOnTiming } from './timing';
import { wholeTrials, type Draft } from './trials';

// Trials get arrays of their own, because storing or posting a view copies all that lies behind it. Those of a
// file with more rows than this stay views, so that a day's recording is never held twice.
const MAX_COPIED_ROWS = 2 ** 21;

export interface Naming {
  name: string;
  label: string;
}

export interface Trial {
  recording: Recording;
  offsetSeconds: number;
}

/**
 * Moves times to start at 0, in place, and keeps them strictly increasing. A later piece of a trial gives the trial's
 * `first` time as it was, and the one `before` its own as it became.
 */
export function rebase(time: Float64Array, clock: Clock, first = time[0], before = -Infinity): void {
  const { precision, zeroSeconds } = clock;
  if (zeroSeconds === 0 && first === 0) return;
  for (let i = 0, previous = before; i < time.length; previous = time[i++]) {
    const rounded = Math.round((time[i] - first) * precision) / precision;
    time[i] = rounded <= previous ? previous + 1e-9 : rounded;
  }
}

export function checkLength(path: string, seconds: number, { allowsLong }: Overrides): void {
  if (seconds <= (allowsLong ? LIMITS.longRecordingSeconds : LIMITS.recordingSeconds)) return;
  const inUnits = (size: number) => Math.ceil((100 * seconds) / size - 1e-6) / 100;
  throw fileError(
    path,
    allowsLong
      ? `it lasts ${inUnits(86_400)} days; the limit for one recording is 31 days. Split it, or check the time unit (--time-unit).`
      : `it lasts ${inUnits(3600)} hours; the limit for one recording is 24 hours. The commands "kinemark summary" and "kinemark predict" take up to 31 days. Otherwise split it, or check the time unit (--time-unit).`,
  );
}

function checkLimits(path: string, time: Float64Array, overrides: Overrides): void {
  checkLength(path, secondsOf({ time }), overrides);
  const rateHz = rateHzOf({ time });
  // A few rows close together say little about the rate.
  if (rateHz > LIMITS.rateHz * (1.001 + 1 / time.length)) {
    const [rate, limit] = [Math.round(rateHz), LIMITS.rateHz].map((hz) => hz.toLocaleString('en-US'));
    throw fileError(
      path,
      `its rate is ${rate} Hz; the limit is ${limit} Hz. Thin it out, or check the time unit (--time-unit).`,
    );
  }
}

/** An accelerometer that feels gravity cannot give zeros, so for these they are rows that it missed. */
export function feelingGravity({ facts, judgement }: Draft, { reading }: Verdict): Sensor[] {
  if (facts.own && facts.trust !== 'loose') return [];
  const main = reading.gravity ? ([reading.swapped ? 'gyro' : judgement.main] as const) : [];
  return [...main, ...judgement.companions.map(({ sensor }) => sensor)];
}

function withoutSleep(draft: Draft, verdict: Verdict, notes: Notes): Rows[] {
  const { trials } = draft;
  const feeling = feelingGravity(draft, verdict);
  const rows = Math.max(0, ...feeling.map((sensor) => blankSleep(trials, sensor)));
  notes.tally(
    rows,
    'row',
    'Took # of 0, 0, 0 as missing: a sensor that feels gravity gives those only when it sleeps.',
  );
  return rows === 0 ? trials : wholeTrials(trials, draft, feeling, notes);
}

/** Says in `notes` what a verdict decides, and returns the draft's judgement with that verdict. */
export function reportVerdict(draft: Draft, verdict: Verdict, overrides: Overrides, notes: Notes): Judgement {
  const finding = { ...draft.judgement, verdict };
  const sensors = { ...draft.table.columns.sensors };
  const columns = { ...draft.table.columns, sensors };
  if (verdict.reading.swapped) {
    [sensors[finding.main], sensors.gyro] = [sensors.gyro, sensors[finding.main]];
    notes.columns = describeColumns(columns);
  }
  explain(finding, { columns, facts: draft.facts, overrides }, notes);
  return finding;
}

/** Of the trial that starts at `startSeconds` by the draft's clock. */
export function originOf({ path, facts, clock }: Draft, startSeconds: number, part?: number): Origin {
  const { epochSeconds, localSeconds, utcOffsetMinutes } = clock;
  const msFrom = (zero: number) => Math.round((zero + startSeconds) * 1000);
  return {
    format: facts.format,
    path,
    ...(part && { part }),
    ...(facts.device && { device: facts.device }),
    ...(epochSeconds !== undefined && { startedAt: msFrom(epochSeconds) }),
    ...(epochSeconds !== undefined && utcOffsetMinutes !== undefined && { utcOffsetMinutes }),
    ...(localSeconds !== undefined && { localStartedAt: msFrom(localSeconds) }),
  };
}

/** Makes a draft into recordings, by the verdict on it. Throws before it gives any, or gives them all. */
export function recordingsOf(
  draft: Draft,
  verdict: Verdict,
  naming: Naming,
  overrides: Overrides,
  notes: Notes,
): Trial[] {
  const { path, table, facts, clock } = draft;
  const trials = withoutSleep(draft, verdict, notes);
  if (trials.length > draft.runs) notes.warn(`Split into ${trials.length} trials at gaps in time.`);
  const offsets = trials.map(({ time }) => time[0]);
  for (const { time } of trials) {
    rebase(time, clock);
    checkLimits(path, time, overrides);
  }
  convert(trials, reportVerdict(draft, verdict, overrides, notes), notes);
  const labeller = chooseLabeller(table, facts, naming.label, overrides, notes);

  const named = table.tags.some(({ subject }) => subject !== '');
  const subjectOf = ({ tagOf }: Rows) =>
    named && table.tags[tagOf.find((tag) => table.tags[tag].subject !== '') ?? tagOf[0]].subject;

  return trials.map((trial, i) => {
    const own = (column: Float64Array) =>
      table.time.length > MAX_COPIED_ROWS || column.byteLength === column.buffer.byteLength
        ? column
        : column.slice();
    const streams = streamsFrom(trial, notes);
    for (const name of streamsOf(streams)) streams[name] = mapStream(streams[name]!, own);
    const epochSeconds = clock.epochSeconds === undefined ? undefined : clock.epochSeconds + offsets[i];
    const recording: Recording = {
      name: naming.name,
      time: own(trial.time),
      streams,
      spans: labeller(trial, { offsetSeconds: offsets[i], epochSeconds }),
      subject: (overrides.subject?.trim() ?? (subjectOf(trial) || facts.subject)) || null,
      origin: originOf(draft, offsets[i], trials.length > 1 ? i + 1 : undefined),
    };
    return {
      recording,
      offsetSeconds: Math.round((offsets[i] - offsets[0]) * clock.precision) / clock.precision,
    };
  });
}

export function resultsOfTrials(trials: readonly Trial[], notes: Notes): ReadRecording[] {
  return trials.map((trial, i) => ({
    kind: 'recording',
    ...trial,
    decisions: notes.decisions,
    warnings: [...(i === 0 ? notes.warnings : []), ...warningsOnTiming(trial.recording)],
    columns: notes.columns!,
    ...(notes.offsetChanges && { offsetChanges: true }),
  }));
}
