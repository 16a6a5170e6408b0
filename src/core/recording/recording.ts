export const STREAM_NAMES = ['acc', 'gyro', 'gravity', 'back', 'thigh'] as const;

/**
 * `acc` is acceleration without gravity, and `gravity` is the rest of what the accelerometer felt. `back` and
 * `thigh` are body-worn accelerometers, gravity included. All are in m/s², and `gyro` is in rad/s, with the W3C
 * axes and signs: a phone lying face up has a gravity of +9.8 along z.
 */
export type StreamName = (typeof STREAM_NAMES)[number];

export type Vector = readonly [x: number, y: number, z: number];

/** One value for each timestamp, on each axis. */
export type Stream = readonly [x: Float64Array, y: Float64Array, z: Float64Array];

/** One moment of motion. `time` is in seconds, on any clock that runs forward. */
export type Sample = { time: number } & Partial<Record<StreamName, Vector>>;

/** Seconds from a recording's first sample. */
export interface Interval {
  start: number;
  end: number;
}

/** Labels the samples with `start <= time < end`, and the recording's last sample if `end` reaches it. */
export interface Span extends Interval {
  label: string;
  /** On a trial, the true count of its repetitions, for training. On a prediction's segment, the count of its set. */
  repetitions?: number;
  /** Absent once a person has given or accepted the label. Nothing is scored against a model's. */
  labelledBy?: 'model';
}

/** Repetitions in a row. */
export type RepetitionSet = Interval & { label: string; repetitions: number };

/** Where, when and on what a recording was made. */
export interface Origin {
  /** The reader's name, such as `plain-csv`, or `phone` or `simulator` for what the app recorded. */
  format: string;
  /** The file or folder, from the input down through any zips. Trials that were joined in one file share it. */
  path?: string;
  /** This trial's place, from 1, in a file that held several. */
  part?: number;
  device?: string;
  /** Milliseconds since 1970 at the first sample. */
  startedAt?: number;
  /** How far ahead of UTC the file's own clock was at the first sample, where it says. */
  utcOffsetMinutes?: number;
  /** In place of `startedAt`, where a file's clock names no zone: what that clock showed, counted as if in UTC. */
  localStartedAt?: number;
  /** How the phone was carried. */
  position?: string;
  /** The study that it was recorded for. */
  study?: string;
  notes?: string;
  /** The tool that it came from keeps it out of training. */
  forTesting?: true;
  /** Milliseconds since 1970 at which its subject agreed to give it. */
  consentedAt?: number;
  /** The `startedAt` of each earlier trial, of the same subject and study, that this one was recorded in place of. */
  replaces?: number[];
}

/** One trial. Its samples are never changed in place: features are cached by the identity of `streams`. */
export interface Recording {
  name: string;
  /** Seconds from the first sample, strictly increasing. */
  time: Float64Array;
  streams: Partial<Record<StreamName, Stream>>;
  /** In order, and without overlap. What no span covers is unlabelled. */
  spans: Span[];
  subject: string | null;
  origin: Origin;
  /** The part that training and evaluation use. The samples outside it are kept. */
  trim?: Interval;
}

/** Some of a recording's samples, on its clock. */
export type Piece = Pick<Recording, 'time' | 'streams'>;

/** Samples further apart than this have a gap between them, which no window spans. */
export const GAP_SECONDS = 0.5;

/** Under this rate, quick motion is lost. */
export const LOW_RATE_HZ = 25;

export const STANDARD_GRAVITY = 9.80665;

export function streamsOf(source: Partial<Record<StreamName, unknown>>): StreamName[] {
  return STREAM_NAMES.filter((name) => source[name] !== undefined);
}

export function secondsOf({ time }: Pick<Recording, 'time'>): number {
  return time.length === 0 ? 0 : time[time.length - 1];
}

/** The distinct labels of some spans, in order of first use. */
export function labelsOf({ spans }: Pick<Recording, 'spans'>): string[] {
  return [...new Set(spans.map((span) => span.label))];
}

export function gapsOf({ time }: Pick<Recording, 'time'>): Interval[] {
  const gaps: Interval[] = [];
  for (let i = 1; i < time.length; i++) {
    if (time[i] - time[i - 1] > GAP_SECONDS) gaps.push({ start: time[i - 1], end: time[i] });
  }
  return gaps;
}

/** Samples a second, with gaps left out. Zero when there are too few samples to tell. */
export function rateHzOf(recording: Pick<Recording, 'time'>): number {
  const gaps = gapsOf(recording);
  const seconds = gaps.reduce((rest, gap) => rest - (gap.end - gap.start), secondsOf(recording));
  const steps = recording.time.length - 1 - gaps.length;
  return steps > 0 && seconds > 0 ? steps / seconds : 0;
}

/** Names a recording well enough to find it among thousands. */
export function titleOf({ name, origin }: Pick<Recording, 'name' | 'origin'>): string {
  return (origin.path ?? name) + (origin.part === undefined ? '' : `, trial ${origin.part}`);
}
