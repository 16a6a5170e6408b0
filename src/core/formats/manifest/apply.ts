import { labelsOf, secondsOf, type Interval, type Recording } from '../../recording/recording';
import { quoted } from '../notes';
import type { Overrides } from '../overrides';
import type { Outcome, ReadRecording } from '../result';
import type { Details } from './parse';

function relabelled(result: ReadRecording, label: string): ReadRecording {
  const { recording, decisions, columns, warnings } = result;
  const [own] = labelsOf(recording);
  if (own === label && columns.roles.activity) return result;
  const spans = own ? recording.spans : [{ start: 0, end: secondsOf(recording) }];
  const overruled = own !== undefined && columns.roles.activity !== undefined;
  return {
    ...result,
    recording: { ...recording, spans: spans.map((span) => ({ ...span, label })) },
    decisions: [
      ...decisions.filter(({ topic }) => topic !== 'label'),
      { topic: 'label', value: label, text: `The label is "${label}", going by the manifest.` },
    ],
    warnings: overruled
      ? [...warnings, `The manifest's activity, ${quoted(label)}, replaces the file's ${quoted(own)}.`]
      : warnings,
  };
}

function withLabelledRows(result: ReadRecording, rows: NonNullable<Details['labelledRows']>): ReadRecording {
  const { time } = result.recording;
  const at = (row: number) => time[Math.min(row, time.length - 1)];
  const spans = rows
    .toSorted((a, b) => a.startIndex - b.startIndex)
    .map(({ label, startIndex, endIndex }, i, all) => ({
      start: at(startIndex),
      end: at(Math.min(endIndex + 1, all[i + 1]?.startIndex ?? Infinity)),
      label,
    }))
    .filter(({ start, end, label }) => start < end && label !== '');
  const decision = { topic: 'label', value: '', text: 'Labels are from the manifest.' } as const;
  const decisions = [...result.decisions.filter(({ topic }) => topic !== 'label'), decision];
  return { ...result, recording: { ...result.recording, spans }, decisions };
}

/** The part of a trim, timed from its file's start, that falls in one of the file's trials. */
function trimWithin({ start = 0, end = Infinity }: Partial<Interval>, recording: Recording, offset: number) {
  const trim = { start: Math.max(start - offset, 0), end: Math.min(end - offset, secondsOf(recording)) };
  return trim.start < trim.end ? trim : undefined;
}

function described(result: ReadRecording, details: Details, overrides: Overrides): ReadRecording {
  const { recording, offsetSeconds } = result;
  const warnings = [...result.warnings];
  const subject = (overrides.subject === undefined && details.subject) || recording.subject;
  if (subject && recording.subject && subject !== recording.subject)
    warnings.push(
      `The manifest's subject, ${quoted(subject)}, replaces the file's ${quoted(recording.subject)}.`,
    );
  const origin = { ...recording.origin, ...details.origin };
  if (details.origin.startedAt !== undefined)
    origin.startedAt = details.origin.startedAt + Math.round(1000 * offsetSeconds);
  const trimmed = Object.keys(details.trim).length > 0;
  const trim = trimmed && trimWithin(details.trim, recording, offsetSeconds);
  if (trimmed && !trim) warnings.push("The manifest's trim would leave nothing of it, and was not applied.");
  return { ...result, warnings, recording: { ...recording, subject, origin, ...(trim && { trim }) } };
}

/**
 * What came of one file, with what its manifest says of it. A flag outranks the manifest, and the manifest the file,
 * except that a file with several labels keeps them.
 */
export function withDetails(outcomes: Outcome[], details: Details, overrides: Overrides): Outcome[] {
  const labels = new Set(
    outcomes.flatMap((one) => (one.kind === 'recording' ? labelsOf(one.recording) : [])),
  );
  const label = overrides.label === undefined && labels.size <= 1 ? details.activity : undefined;
  const rows = overrides.label === undefined && outcomes.length === 1 ? details.labelledRows : undefined;
  return outcomes.map((outcome) => {
    if (outcome.kind !== 'recording') return outcome;
    const labelled = rows ? withLabelledRows(outcome, rows) : label ? relabelled(outcome, label) : outcome;
    return described(labelled, details, overrides);
  });
}
