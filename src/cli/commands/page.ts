import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { modelPage, PAGE_RUNTIME } from '../../core/recognition/page';
import { builtApp } from '../built-app';
import { checkOutput, writeOutput } from '../files';
import { openModel } from '../models';
import { tell } from '../terminal';

async function writePage({ model, out }: { model?: string; out: string }): Promise<void> {
  checkOutput(out, model === undefined ? [] : [model]);
  const runtime = readFileSync(join(builtApp(), PAGE_RUNTIME), 'utf8');
  await writeOutput(out, [modelPage(await openModel(model), runtime)]);
  if (out !== '-')
    tell(`Wrote ${out}. Put it on any HTTPS host, and edit onLabel in it to act on each label.`);
}

export const pageCommand = new Command('page')
  .description('write one self-contained page that recognises live')
  .option('--model <file>', 'a model file (default: the starter)')
  .requiredOption('--out <file>', 'an HTML file, or - for standard output')
  .action(writePage);
