import { Command, Option } from 'commander';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import { zipChunks } from '../../core/formats/archive/zip';
import { EXPORT_FORMATS, exportMembers, type ExportFormat } from '../../core/formats/export';
import type { ReadRecording } from '../../core/formats/result';
import { plainCsv } from '../../core/formats/writers/plain-csv';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { withInputs, type ReadingFlags } from '../options';
import { tell } from '../terminal';

interface Flags extends ReadingFlags {
  out: string;
  format: ExportFormat;
  manifest?: boolean;
}

function piecesOf(results: ReadRecording[], { out, format, manifest }: Flags): Iterable<string | Uint8Array> {
  const recordings = results.map(({ recording }) => recording);
  if (/\.zip$/i.test(out)) return zipChunks(exportMembers(recordings, format, { manifest }));
  if (format === 'plain-csv')
    return plainCsv(
      recordings,
      results.map(({ offsetSeconds }) => offsetSeconds),
    );
  const members = exportMembers(recordings, format);
  if (members.length === 1) return members[0].pieces;
  throw new InputError(
    `As ${format} this makes ${counted(members.length, 'file')}. Give --out a name that ends in .zip.`,
  );
}

async function convert(inputs: string[], flags: Flags): Promise<void> {
  if (flags.manifest && !/\.zip$/i.test(flags.out))
    throw new InputError('A manifest goes in a zip. Give --out a name that ends in .zip.');
  checkOutput(flags.out, inputs);
  const results: ReadRecording[] = [];
  for await (const result of new Batch(flags).read(inputs)) results.push(result);
  await writeOutput(flags.out, piecesOf(results, flags));
  if (flags.out !== '-') tell(`Wrote ${counted(results.length, 'recording')} to ${flags.out}.`);
}

export const convertCommand = withInputs(
  new Command('convert')
    .description("write plain CSV, or another tool's layout")
    .requiredOption('--out <file>', 'a CSV file, a zip with each recording apart, or - for standard output')
    .addOption(
      new Option('--format <name>', 'what to write')
        .choices(EXPORT_FORMATS.map(({ name }) => name))
        .default('plain-csv'),
    )
    .option('--manifest', 'add manifest.csv to the zip: when, where and on what each was recorded'),
).action(convert);
