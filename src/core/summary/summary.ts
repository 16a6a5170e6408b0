import { InputError } from '../base/errors';
import { counted } from '../base/wording';
import { groupBy, sum } from '../math/arrays';
import type { Segment } from '../recognition/readings';
import { localTime, offsetsOf, sumByClock, type Bout, type Period, type Sum } from '../recording/by-clock';
import { GAP_SECONDS, titleOf, type Recording } from '../recording/recording';
import { startMsOf } from '../recording/wall-clock';

/** One trial, as a model has labelled it. */
export interface Labelled {
  recording: Pick<Recording, 'name' | 'subject' | 'origin'>;
  /** From its file's first sample to its own. */
  offsetSeconds: number;
  seconds: number;
  segments: Segment[];
  /** Whether its file's clock changes its offset from UTC on the way. */
  offsetChanges?: boolean;
}

/** The rows of a recording with no clock have its name, and their place in it. */
interface Row {
  subject: string | null;
  recording?: string;
  elapsedSeconds?: number;
}

type Totals = Row & Pick<Sum, 'seconds' | 'missingSeconds' | 'steps'>;

export interface BoutRow extends Row {
  start: string | null;
  end: string | null;
  activity: string;
  durationSeconds: number;
  steps: number;
  /** Steps a minute. */
  cadence: number;
}

export interface Summary {
  timeZone: string;
  days: (Totals & { date: string | null })[];
  hours: (Totals & { start: string | null })[];
  bouts: BoutRow[];
  warnings: string[];
}

/** Trials that are summed together: a person's that have a clock, or those of one file that has none. */
interface Track {
  subject: string | null;
  recording?: string;
  trials: (Labelled & Period)[];
}

const MOST_YEARS = 10;
const YEAR_MS = 366 * 86_400_000;

function chooseZone(trials: readonly Labelled[], ownZone: string, warnings: string[]): string {
  const offsets = new Set(trials.flatMap(({ recording }) => recording.origin.utcOffsetMinutes ?? []));
  if (offsets.size === 0) return ownZone;
  const zone = localTime(0, [...offsets][0]).slice(-6);
  if (offsets.size > 1 || trials.some(({ offsetChanges }) => offsetChanges))
    warnings.push(
      `The times have different offsets from UTC, and the first, ${zone}, is used for all. To follow daylight saving, name the zone (--tz).`,
    );
  return zone;
}

function tracksOf(trials: readonly Labelled[], timeZone: string): Track[] {
  const [clocked, unclocked] = [new Map<string | null, Track>(), [] as Track[]];
  let before: (Labelled & Period) | undefined;
  for (const trial of trials) {
    const { subject, origin } = trial.recording;
    const earlier = (origin.part ?? 1) > 1 && before?.recording.subject === subject ? before : undefined;
    const byClock = startMsOf(origin, timeZone, earlier?.endMs);
    const period = (startMs: number) => ({
      ...trial,
      startMs,
      endMs: startMs + Math.round(1000 * trial.seconds),
    });
    if (byClock !== undefined) {
      if (!clocked.has(subject)) clocked.set(subject, { subject, trials: [] });
      clocked.get(subject)!.trials.push((before = period(byClock)));
    } else if (earlier && trial.offsetSeconds >= earlier.offsetSeconds + earlier.seconds) {
      const track = unclocked[unclocked.length - 1];
      track.trials.push(
        (before = period(Math.round(1000 * (trial.offsetSeconds - track.trials[0].offsetSeconds)))),
      );
    } else {
      const recording = titleOf({
        ...trial.recording,
        origin: { ...origin, part: origin.part === 1 ? undefined : origin.part },
      });
      unclocked.push({ subject, recording, trials: [(before = period(0))] });
    }
  }
  return [...clocked.values(), ...unclocked];
}

/** In order, with each moment in at most one: that which began first. Also gives how much was in more than one. */
function boutsOf({ trials }: Track): { bouts: Required<Bout>[]; overlapMs: number } {
  const all = trials.flatMap(({ startMs: zero, segments }) =>
    segments.map(({ start, end, label, steps = 0 }) => ({
      ...{ startMs: zero + Math.round(1000 * start), endMs: zero + Math.round(1000 * end) },
      ...{ label, steps },
    })),
  );
  const bouts: Required<Bout>[] = [];
  let overlapMs = 0;
  for (const bout of all.sort((a, b) => a.startMs - b.startMs || b.endMs - a.endMs)) {
    const startMs = Math.min(Math.max(bout.startMs, bouts.at(-1)?.endMs ?? -Infinity), bout.endMs);
    overlapMs += startMs - bout.startMs;
    const share = (bout.endMs - startMs) / (bout.endMs - bout.startMs);
    if (share > 0) bouts.push({ ...bout, startMs, steps: Math.round(bout.steps * share) });
  }
  return { bouts, overlapMs };
}

/** One activity that goes on from one file into the next is one bout. */
function joined(bouts: readonly Required<Bout>[]): Required<Bout>[] {
  const result: Required<Bout>[] = [];
  for (const bout of bouts) {
    const last = result.at(-1);
    if (last?.label === bout.label && bout.startMs - last.endMs <= 1000 * GAP_SECONDS)
      Object.assign(last, { endMs: bout.endMs, steps: last.steps + bout.steps });
    else result.push({ ...bout });
  }
  return result;
}

function sumUp(track: Track, summary: Summary): void {
  const { subject, recording, trials } = track;
  const clocked = recording === undefined;
  const zone = clocked ? summary.timeZone : '+00:00';
  const offsetAt = offsetsOf(zone);
  const within = trials.reduce<Period>(
    (all, own) => ({ startMs: Math.min(all.startMs, own.startMs), endMs: Math.max(all.endMs, own.endMs) }),
    trials[0],
  );
  const whose = recording ?? (subject === null ? 'The recordings' : `The recordings of ${subject}`);
  if (within.endMs - within.startMs > MOST_YEARS * YEAR_MS)
    throw new InputError(
      `${whose} span more than ${MOST_YEARS} years, which is the limit. Check their clocks.`,
    );
  const { bouts, overlapMs } = boutsOf(track);
  if (overlapMs >= 1000)
    summary.warnings.push(
      `${whose} overlap by ${counted(Math.round(overlapMs / 1000), 'second')}, which count once.${subject === null ? ' If they are of different people, give each a subject.' : ''}`,
    );

  const row = ({ startMs }: Period) =>
    clocked ? { subject } : { subject, recording, elapsedSeconds: startMs / 1000 };
  const totals = ({ seconds, missingSeconds, steps }: Sum) => ({ seconds, missingSeconds, steps });
  const timeOf = (ms: number) => {
    const [text, fraction] = [localTime(ms, offsetAt(ms)), new Date(ms).toISOString().slice(19, 23)];
    return clocked ? text.slice(0, 19) + (fraction === '.000' ? '' : fraction) + text.slice(19) : null;
  };
  const { days, hours } = sumByClock(bouts, zone, within);
  for (const day of days) summary.days.push({ ...row(day), date: clocked ? day.date : null, ...totals(day) });
  for (const hour of hours)
    summary.hours.push({ ...row(hour), start: clocked ? hour.start : null, ...totals(hour) });
  for (const bout of joined(bouts)) {
    const { startMs, endMs, label: activity, steps } = bout;
    const durationSeconds = (endMs - startMs) / 1000;
    const cadence = Math.round((60 * steps) / durationSeconds);
    summary.bouts.push({
      ...row(bout),
      start: timeOf(startMs),
      end: timeOf(endMs),
      activity,
      durationSeconds,
      steps,
      cadence,
    });
  }
}

/** Sums trials by the hours and days of `timeZone`. Without one it takes their own offset, or else `ownZone`. */
export function summarise(
  trials: readonly Labelled[],
  { timeZone, ownZone }: { timeZone?: string; ownZone: string },
): Summary {
  const warnings: string[] = [];
  const zone = timeZone ?? chooseZone(trials, ownZone, warnings);
  const summary: Summary = { timeZone: zone, days: [], hours: [], bouts: [], warnings };
  const tracks = tracksOf(trials, zone);
  for (const track of tracks) sumUp(track, summary);

  const tell = (titles: string[], one: string, many: string) => {
    const more = titles.length > 1 ? ` and ${counted(titles.length - 1, 'other')} ${many}` : ` ${one}`;
    if (titles.length > 0) warnings.push(titles[0] + more);
  };
  tell(
    tracks.flatMap(({ recording }) => recording ?? []),
    'has no clock, so it is summed from its start.',
    'have no clock, so each is summed from its start.',
  );
  const zoneless = trials.filter(
    ({ recording: { origin } }) => origin.startedAt === undefined && origin.localStartedAt !== undefined,
  );
  const taken = `which were taken to be in ${zone} (--tz).`;
  if (timeZone === undefined)
    tell(
      [...groupBy(zoneless, ({ recording }) => recording.origin.path ?? recording.name).keys()],
      `has times that name no zone, ${taken}`,
      `have times that name no zone, ${taken}`,
    );
  return summary;
}

/** The activities that a summary has, the longest first. */
export function activitiesOf({ bouts }: Summary): string[] {
  return [...groupBy(bouts, ({ activity }) => activity)]
    .map(([activity, own]) => ({ activity, seconds: sum(own.map(({ durationSeconds }) => durationSeconds)) }))
    .sort((a, b) => b.seconds - a.seconds)
    .map(({ activity }) => activity);
}
