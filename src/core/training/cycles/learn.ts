import { groupBy, toDecimals } from '../../math/arrays';
import type { Cycle } from '../../model/model';
import { channelsOf } from '../../recognition/counts/repetitions/counter';
import { CHANNELS } from '../../recognition/counts/repetitions/trace';
import type { Recording, Span } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';
import type { Play } from './periods';
import { studyTrial, type Study } from './study';

interface Bout extends Span {
  recording: Recording;
}

const MOST_TEMPLATES = 3;
const MOST_STUDIED = 5;

/** Of a trial without a true count, only this much is studied. */
const MOST_SECONDS = 60;

// A trial whose period is off by more than this factor has another idea of what one repetition is.
const SAME_PACE = 1.5;

function playOf({ recording, start, end, repetitions }: Bout): Play {
  const { time } = recording;
  const until = repetitions ? end : Math.min(end, start + MOST_SECONDS);
  const first = time.findIndex((moment) => moment >= start);
  const channels = new Float64Array(CHANNELS);
  return (listener) => {
    for (let i = first; time[i] <= until; i++)
      listener.push(time[i], channelsOf(sampleAt(recording, i), channels));
  };
}

function cycleOf(label: string, bouts: readonly Bout[]): Cycle[] {
  const told = bouts.filter(({ repetitions }) => repetitions).reverse();
  const longest = bouts
    .filter(({ repetitions }) => !repetitions)
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  const chosen = [...told, ...longest].slice(0, MOST_STUDIED);
  const hasGravity = chosen.every(({ recording }) => recording.streams.gravity);
  const studies: (Study & { trueCount?: number })[] = [];
  for (const [place, bout] of chosen.entries()) {
    // Most have failed already, so the rest could change nothing.
    if (told.length === 0 && 2 * (place - studies.length) > chosen.length) return [];
    const study = studyTrial(playOf(bout), hasGravity, bout.repetitions);
    if (study) studies.push({ ...study, trueCount: bout.repetitions });
  }
  const byPace = [...studies].sort((a, b) => a.seconds - b.seconds);
  const lead = studies.find(({ trueCount }) => trueCount) ?? byPace.at((studies.length - 1) / 2);
  if (!lead || (!lead.trueCount && 2 * studies.length < chosen.length)) return [];
  const alike = studies.filter(
    (study) => study !== lead && Math.abs(Math.log(study.seconds / lead.seconds)) < Math.log(SAME_PACE),
  );
  return [
    {
      label,
      seconds: toDecimals([lead.seconds], 3)[0],
      worth: Math.max(1, Math.round((lead.trueCount ?? 0) / lead.count)),
      hasGravity,
      templates: [lead, ...alike].slice(0, MOST_TEMPLATES).map(({ template }) => toDecimals(template, 2)),
    },
  ];
}

/** What one repetition is, for each of these labels whose trials repeat. */
export function learnCycles(recordings: readonly Recording[], labels: readonly string[]): Cycle[] {
  const bouts = recordings.flatMap((recording) => {
    const { spans, streams, trim = { start: 0, end: Infinity } } = recording;
    return (streams.acc ? spans : []).map((span) => ({
      ...span,
      start: Math.max(span.start, trim.start),
      end: Math.min(span.end, trim.end),
      recording,
    }));
  });
  const byLabel = groupBy(bouts, ({ label }) => label);
  return labels.flatMap((label) => cycleOf(label, byLabel.get(label) ?? []));
}
