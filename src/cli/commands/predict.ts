import { Command } from 'commander';
import { isInputError } from '../../core/base/errors';
import { counted, percent } from '../../core/base/wording';
import { loadPredictPieces } from '../../core/recognition/in-pieces';
import type { Prediction } from '../../core/recognition/readings';
import { loadRecognizer } from '../../core/recognition/recognizer';
import { titleOf, type Recording } from '../../core/recording/recording';
import { Batch } from '../batch';
import { openModel } from '../models';
import { jsonOption, positiveNumber, withInputs, type ReadingFlags } from '../options';
import { formatDuration, print, printJson, warn } from '../terminal';

const RANKED = 3;

interface Flags extends ReadingFlags {
  model?: string;
  live?: boolean;
  unknownAbove?: number;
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
  const recognizer = await loadRecognizer(await openModel(flags.model));
  const predictPieces = await loadPredictPieces(recognizer.model);
  const options = { live: flags.live, unknownAbove: flags.unknownAbove };
  const batch = new Batch(flags);
  const recordings: object[] = [];
  const warned = new Set<string>();
  for await (const { recording, pieces } of batch.read(inputs, { inPieces: predictPieces !== undefined })) {
    const { path = recording.name, part } = recording.origin;
    try {
      const prediction = pieces
        ? await predictPieces!(recording, pieces(), options)
        : recognizer.predict(recording, options);
      for (const warning of prediction.warnings.filter((text) => !warned.has(text))) {
        warn(`${titleOf(recording)}: ${warning}`);
        warned.add(warning);
      }
      if (flags.json) recordings.push({ ...prediction, figures: undefined, path, part });
      else print(describe(recording, prediction));
    } catch (error) {
      if (!isInputError(error)) throw error;
      batch.reject(path, error.message);
    }
  }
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
    .addOption(jsonOption()),
).action(predict);
