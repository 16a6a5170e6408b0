import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import { mayHoldMotion } from '../../core/formats/archive/expand';
import { listed } from '../../core/formats/notes';
import { planReading, runTasks } from '../../core/formats/read';
import { titleOf } from '../../core/recording/recording';
import { subjectKey } from '../../core/study/study';
import { TrialFolder, type Held } from '../collector/folder';
import { fileSystemError } from '../files';
import { sourcesOf } from '../sources';
import { fail, print, shown, tell, warn } from '../terminal';

/** Names these people's trials in files that the collector did not write, which are not ours to delete. */
async function reportOthers(folder: TrialFolder, held: readonly Held[], subjects: string[]): Promise<void> {
  const own = new Set(held.map(({ hash }) => folder.fileOf(hash)));
  const others = readdirSync(folder.path, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || mayHoldMotion(entry.name)))
    .map(({ name }) => join(folder.path, name))
    .filter((path) => !own.has(path));
  const keys = subjects.map(subjectKey);
  for await (const outcome of runTasks(await planReading(sourcesOf(others)))) {
    const recording = outcome.kind === 'recording' ? outcome.recording : undefined;
    if (recording?.subject && keys.includes(subjectKey(recording.subject)))
      fail(
        `${titleOf(recording)} is ${shown(recording.subject)}'s too. The collector did not write it, so delete it yourself.`,
      );
  }
}

async function withdraw(path: string, subjects: string[]): Promise<void> {
  if (subjects.some((subject) => subjectKey(subject) === ''))
    throw new InputError('A code or name is empty.');
  const folder = new TrialFolder(path);
  try {
    const before = await folder.held();
    let removed = 0;
    for (const subject of subjects) {
      const { length } = await folder.withdraw(subject);
      removed += length;
      print(`${shown(subject)}: removed ${counted(length, 'trial')}, and will refuse any more.`);
      if (length > 0) continue;
      const known = [...new Set((await folder.held()).flatMap((trial) => trial.subject ?? []))].sort();
      warn(
        `${path} has no collected trial of ${shown(subject)}.${known.length > 0 ? ` It has those of ${listed(known, 20)}.` : ''}`,
      );
    }
    await reportOthers(folder, before, subjects);
    if (removed > 0)
      tell('Copies elsewhere, and models that were trained on those trials, are as they were. Train again.');
  } catch (error) {
    throw fileSystemError(path, error);
  }
}

export const withdrawCommand = new Command('withdraw')
  .description("remove people's trials from a collector's folder, and refuse them afterwards")
  .argument('<dir>', 'the folder of "serve --collect"')
  .argument('<subject...>', 'their codes or names')
  .action(withdraw);
