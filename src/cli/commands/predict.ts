import { Command } from 'commander';
import { InputError } from '../../core/base/errors';
import { counted, percent } from '../../core/base/wording';
import { writeIntervals } from '../../core/formats/intervals/spans';
import type { Prediction } from '../../core/recognition/readings';
import { titleOf, type Recording, type Span } from '../../core/recording/recording';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { predictInputs } from '../labelling';
import { openModel } from '../models';
import { jsonOption, positiveNumber, withInputs, type ReadingFlags } from '../options';
import { formatDuration, print, printJson } from '../terminal';

const RANKED = 3;

interface Flags extends ReadingFlags {
  model?: string;
  live?: boolean;
  unknownAbove?: number;
  segments?: string;
  json?: boolean;
}

/** `0:09.8`, `1:02:09.8`. */
function clockTime(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const lead = hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}` : minutes;
  return `${lead}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

function describe(recording: Recording, { label, ranking, segments, counts, cadence }: Prediction): string {
  const likeliest = ranking.slice(0, RANKED).map((entry) => `${entry.label} ${percent(entry.score)}`);
  const tallies = [
    ...(counts.steps > 0 ? [`${counted(counts.steps, 'step')}, ${Math.round(cadence)} a minute`] : []),
    ...(counts.jumps > 0 ? [counted(counts.jumps, 'jump')] : []),
    ...Object.entries(counts.repetitions ?? {}).flatMap(([name, count]) =>
      count > 0 ? `${counted(count, 'repetition')} of ${name}` : [],
    ),
  ];
  const width = clockTime(segments.at(-1)?.end ?? 0).length;
  const stretches = segments.map(({ start, end, label, repetitions }) => {
    const [from, to] = [start, end].map((seconds) => clockTime(seconds).padStart(width));
    return `  ${from} to ${to}  ${formatDuration(end - start).padStart(8)}  ${label}${repetitions ? ` × ${repetitions}` : ''}`;
  });
  return [
    `${titleOf(recording)}: ${label}`,
    `  ${[likeliest.join(', '), ...tallies].join(' · ')}`,
    ...(segments.length > 1 ? stretches : []),
  ].join('\n');
}

async function predict(inputs: string[], flags: Flags): Promise<void> {
  const { live, unknownAbove, segments, json } = flags;
  if (segments === '-' && json) throw new InputError('--segments - and --json both need standard output.');
  if (segments !== undefined)
    checkOutput(segments, [...inputs, ...(flags.intervals ? [flags.intervals] : [])]);
  const [batch, model] = [new Batch(flags), await openModel(flags.model)];
  const [recordings, labelled] = [[] as object[], [] as { title: string; spans: Span[] }[]];
  const options = { live, unknownAbove, keepsWindows: json };
  for await (const { recording, prediction } of predictInputs(batch, inputs, model, options)) {
    const { path = recording.name, part } = recording.origin;
    if (json) recordings.push({ ...prediction, figures: undefined, path, part });
    else if (segments !== '-') print(describe(recording, prediction));
    const spans = prediction.segments.map((segment): Span => ({ ...segment, labelledBy: 'model' }));
    if (segments !== undefined) labelled.push({ title: titleOf(recording), spans });
  }
  if (segments !== undefined && labelled.length > 0) await writeOutput(segments, writeIntervals(labelled));
  if (recordings.length > 0) await printJson({ recordings, errors: batch.errors });
}

export const predictCommand = withInputs(
  new Command('predict')
    .description('label recordings, and count steps, jumps and repetitions')
    .option('--model <model.json>', 'the model to use (default: the starter model)')
    .option('--live', 'give what the live screen would have shown')
    .option(
      '--unknown-above <x>',
      "override the model's threshold for unknown; more accepts more",
      positiveNumber,
    )
    .option('--segments <file.csv>', 'write the stretches of one label as intervals, marked as a model’s')
    .addOption(jsonOption()),
).action(predict);
