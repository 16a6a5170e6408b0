#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { isInputError } from '../core/base/errors';
import { NothingRead } from './batch';
import { compareCommand } from './commands/compare';
import { convertCommand } from './commands/convert';
import { evaluateCommand } from './commands/evaluate';
import { exportCommand } from './commands/export';
import { featuresCommand } from './commands/features';
import { inspectCommand } from './commands/inspect';
import { listenCommand } from './commands/listen';
import { pageCommand } from './commands/page';
import { predictCommand } from './commands/predict';
import { recipesCommand } from './commands/recipes';
import { serveCommand } from './commands/serve';
import { studyCommand } from './commands/study';
import { summaryCommand } from './commands/summary';
import { trainCommand } from './commands/train';
import { withdrawCommand } from './commands/withdraw';
import { fileSystemError } from './files';
import { fail, tell } from './terminal';

function report(error: unknown): void {
  if (error instanceof NothingRead) return;
  if (isInputError(error)) return fail(error.message);
  const message = error instanceof Error ? error.message : String(error);
  fail(`Kinemark failed where it should not have (${message}). Set KINEMARK_DEBUG=1 to see where.`);
  if (process.env.KINEMARK_DEBUG && error instanceof Error) tell(error.stack ?? '');
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has had all it wants, which is no fault.
  if (error.code !== 'EPIPE') report(fileSystemError('standard output', error));
  process.exit();
});
// With nowhere to send warnings, the results are still worth finishing.
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => {
  report(error);
  process.exit();
});

const program = new Command('kinemark').description(description).version(version);
for (const command of [
  serveCommand,
  listenCommand,
  studyCommand,
  withdrawCommand,
  inspectCommand,
  convertCommand,
  trainCommand,
  predictCommand,
  summaryCommand,
  evaluateCommand,
  compareCommand,
  featuresCommand,
  exportCommand,
  pageCommand,
  recipesCommand,
]) {
  program.addCommand(command);
}
await program.parseAsync().catch(report);
