import { groupBy } from '../../math/arrays';
import { mean } from '../../math/statistics';
import type { Frame, Framer } from '../../recording/frames';
import { GAP_SECONDS, type StreamName } from '../../recording/recording';

interface Moment {
  time: number;
  /** Raw: acceleration with gravity, since tilt is much of a gesture, then rotation. */
  values: number[];
  /** Acceleration in m/s², plus rotation in rad/s at the end of a lever, smoothed. */
  effort: number;
}

const LEVER_METRES = 1.5;
const SMOOTHING_SECONDS = 0.1;
const START_EFFORT = 2.2;
const REST_EFFORT = 1.1;

// Ends with less than this share of the greatest effort are rest, and how long someone waits is no part of a gesture.
const REST_SHARE = 0.15;

const LEAD_SECONDS = 0.3;
const REST_SECONDS = 0.5;
const LEAST_SECONDS = 0.25;
const MOST_SECONDS = 20;

export function channelCount(streams: readonly StreamName[]): number {
  return 3 * streams.filter((stream) => stream !== 'gravity').length;
}

function momentOf(
  time: number,
  channels: Float64Array,
  streams: readonly StreamName[],
  before?: Moment,
): Moment {
  const count = channelCount(streams);
  const values = Array.from(channels.subarray(0, count));
  const push = Math.hypot(...values.slice(0, 3)) + LEVER_METRES * Math.hypot(...values.slice(3));
  for (let axis = 0; count + axis < channels.length; axis++) values[axis] += channels[count + axis];
  const kept = before ? Math.exp((before.time - time) / SMOOTHING_SECONDS) : 1;
  return { time, values, effort: kept * (before?.effort ?? 0) + (1 - kept) * push };
}

/**
 * The mean of the moments in each tick of an even clock; a tick with none repeats the one before. At a logger's 200 Hz
 * a ring can skip a whole stroke at the cost of one sample, and gestures that differ by a stroke are confused.
 */
function atRate(moments: readonly Moment[], rateHz: number): Float32Array {
  const ticks = groupBy(moments, ({ time }) => Math.floor((time - moments[0].time) * rateHz));
  const rows: number[][] = [];
  for (const [tick, members] of ticks) {
    const last = rows.length;
    while (rows.length < tick && rows.length - last < GAP_SECONDS * rateHz) rows.push(rows[last - 1]);
    rows.push(members[0].values.map((_, c) => mean(members.map(({ values }) => values[c]))));
  }
  return new Float32Array(rows.flat());
}

function emitGesture(moments: readonly Moment[], rateHz: number, emit: (frame: Frame) => void): void {
  const least = REST_SHARE * moments.reduce((most, { effort }) => Math.max(most, effort), 0);
  const moving = moments.filter(({ effort }) => effort >= least);
  // Smoothing makes effort lag the motion.
  const from = (moving[0]?.time ?? 0) - SMOOTHING_SECONDS;
  const kept = moments.filter(({ time }) => time >= from && time <= moving[moving.length - 1].time);
  const [start, end] = [kept[0]?.time, kept[kept.length - 1]?.time];
  // No gesture follows on from another, so each is a run of its own.
  if (end - start >= LEAST_SECONDS) emit({ start, end, run: start, values: atRate(kept, rateHz) });
}

/** Takes everything that it is given as one gesture. */
export function wholeTrial(
  streams: readonly StreamName[],
  rateHz: number,
  emit: (frame: Frame) => void,
): Framer {
  const moments: Moment[] = [];
  return {
    push: (time, channels) => void moments.push(momentOf(time, channels, streams, moments.at(-1))),
    finish: () => emitGesture(moments, rateHz, emit),
  };
}

/** Hands-free: a burst of motion starts a gesture, and half a second of rest ends it. */
export class BurstFinder implements Framer {
  private moments: Moment[] = [];
  private burst?: { start: number; latestEffort: number };

  constructor(
    private readonly streams: readonly StreamName[],
    private readonly rateHz: number,
    private readonly emit: (frame: Frame) => void,
  ) {}

  push(time: number, channels: Float64Array): void {
    const elapsed = time - (this.moments.at(-1)?.time ?? time);
    if (elapsed < 0 || elapsed > GAP_SECONDS) this.finish();
    const moment = momentOf(time, channels, this.streams, this.moments.at(-1));
    this.moments.push(moment);
    if (moment.effort > START_EFFORT) this.burst ??= { start: time, latestEffort: time };
    if (!this.burst) {
      while (this.moments[0].time < time - LEAD_SECONDS) this.moments.shift();
      return;
    }
    if (moment.effort > REST_EFFORT) this.burst.latestEffort = time;
    if (time - this.burst.latestEffort > REST_SECONDS || time - this.burst.start > MOST_SECONDS)
      this.finish();
  }

  finish(): void {
    const { burst, moments } = this;
    if (burst && burst.latestEffort - burst.start >= LEAST_SECONDS)
      emitGesture(moments, this.rateHz, this.emit);
    this.moments = [];
    this.burst = undefined;
  }
}
