import { Command } from 'commander';
import { counted } from '../../core/base/wording';
import { isoTime } from '../../core/formats/manifest/write';
import type { ReadRecording } from '../../core/formats/result';
import { localTime } from '../../core/recording/by-clock';
import { labelsOf, rateHzOf, secondsOf, streamsOf, type Origin } from '../../core/recording/recording';
import { Batch } from '../batch';
import { jsonOption, withInputs, type ReadingFlags } from '../options';
import { formatDuration, print, printJson } from '../terminal';

function metaOf({ startedAt, position, device, study, notes, consentedAt }: Origin) {
  return { startedAt: isoTime(startedAt), position, device, study, notes, consentedAt: isoTime(consentedAt) };
}

/** The start by the file's own clock, with its offset from UTC if it has one. */
function localStartOf({ startedAt, utcOffsetMinutes, localStartedAt }: Origin): string | undefined {
  if (startedAt !== undefined && utcOffsetMinutes !== undefined)
    return localTime(startedAt, utcOffsetMinutes);
  return isoTime(localStartedAt)?.slice(0, 19);
}

function summaryOf({ recording, decisions, columns, warnings }: ReadRecording) {
  const { name, origin, time, streams, subject } = recording;
  return {
    name,
    format: origin.format,
    seconds: secondsOf(recording),
    samples: time.length,
    // In a file that is slow throughout, every step is a gap.
    rateHz: Number((rateHzOf(recording) || (time.length - 1) / secondsOf(recording)).toFixed(2)),
    streams: streamsOf(streams),
    labels: labelsOf(recording),
    subject,
    meta: metaOf(origin),
    localStart: localStartOf(origin),
    trim: recording.trim,
    warnings,
    path: origin.path,
    part: origin.part,
    decisions,
    columns: columns.roles,
  };
}

function describe(result: ReadRecording): string {
  const { format, seconds, samples, rateHz, streams, labels, subject, warnings, part, decisions, columns } =
    summaryOf(result);
  const { study, position } = result.recording.origin;
  const facts = [
    `${formatDuration(seconds)}, ${counted(samples, 'sample')} at ${Number(rateHz.toFixed(1))} Hz`,
    streams.join(' + '),
    labels.join(', ') || 'no label',
    ...(subject === null ? [] : [`subject ${subject}`]),
    ...(study === undefined ? [] : [`study ${study}`]),
    ...(position === undefined ? [] : [`position ${position}`]),
  ].join(' · ');
  const renamed = Object.entries(columns).filter(
    ([role, heading]) => role !== heading && !/^[xyz]$/.test(heading),
  );
  const notes = [
    ...decisions.map(({ text }) => text),
    ...(renamed.length > 0 && format === 'plain-csv'
      ? [`Columns: ${renamed.map(([role, heading]) => `${role} is "${heading}"`).join(', ')}.`]
      : []),
  ];
  // A file's trials share its decisions, so those are given once, above the first.
  const heading = (part ?? 1) > 1 ? [] : [`${result.recording.origin.path} (${format})`];
  const cautions = warnings.map((warning) => `  warning: ${warning}`);
  const explained = heading.length > 0 ? notes.map((note) => `  ${note}`) : [];
  const lines =
    part === undefined
      ? [`  ${facts}`, ...explained, ...cautions]
      : [...explained, ...cautions, `  trial ${part}: ${facts}`];
  return [...heading, ...lines].join('\n');
}

async function inspect(inputs: string[], flags: ReadingFlags & { json?: boolean }): Promise<void> {
  const batch = new Batch(flags);
  const recordings: ReturnType<typeof summaryOf>[] = [];
  for await (const result of batch.read(inputs, { quiet: true })) {
    const opensFile = recordings.length > 0 && (result.recording.origin.part ?? 1) === 1;
    if (!flags.json) print((opensFile ? '\n' : '') + describe(result));
    recordings.push(summaryOf(result));
  }
  if (flags.json) return printJson({ recordings, errors: batch.errors });
  if (recordings.length === 1) return;
  const seconds = recordings.reduce((sum, recording) => sum + recording.seconds, 0);
  const labels = [...new Set(recordings.flatMap((recording) => recording.labels))].sort();
  const warnings = recordings.reduce((sum, recording) => sum + recording.warnings.length, 0);
  print(
    `\n${counted(recordings.length, 'recording')}, ${formatDuration(seconds)} in all, ${counted(warnings, 'warning')}.`,
  );
  if (labels.length > 0) print(`Labels: ${labels.join(', ')}.`);
}

export const inspectCommand = withInputs(
  new Command('inspect')
    .description('say what was read, what was decided and what looks wrong')
    .addOption(jsonOption()),
).action(inspect);
