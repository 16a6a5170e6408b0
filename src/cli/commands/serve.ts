import { Command } from 'commander';
import { InputError } from '../../core/base/errors';
import { FROM_COLLECTOR, invitationIn, linkTo, studyIn } from '../../core/study/link';
import { STUDY_LIMITS, TOO_SHORT_TO_TRAIN } from '../../core/study/study';
import { withServing, type ServingFlags } from '../serving-options';
import { print, warn } from '../terminal';
import { parseToken } from '../tokens';

interface Flags extends ServingFlags {
  collect?: string;
  token?: string;
  study?: string;
}

async function serve(flags: Flags): Promise<void> {
  if (flags.token !== undefined && flags.collect === undefined)
    throw new InputError('--token is for a collector. Add --collect DIR.');
  const study = flags.study === undefined ? undefined : studyIn(flags.study);
  if (study && study.seconds < STUDY_LIMITS.leastSeconds) warn(TOO_SHORT_TO_TRAIN);
  const packed = flags.study && invitationIn(flags.study).study;
  const collecting =
    flags.collect === undefined
      ? undefined
      : await (await import('../collector/start')).startCollecting(flags.collect, flags.token, packed);
  const { host } = await import('../hosting');
  const { local, forPhones } = await host(flags, collecting ? { '/collect': collecting.handler } : {});
  const linkAt = (app: string) =>
    linkTo(app, { study: packed && (collecting ? FROM_COLLECTOR : packed), token: collecting?.token });
  const lines = [
    'Kinemark is running. Press Ctrl+C to stop.\n',
    ...(study ? [`  Study:             ${study.name}`] : []),
    ...(collecting ? [`  Collecting into:   ${flags.collect}${collecting.holding}`] : []),
    `  On this computer:  ${linkAt(local)}`,
  ];
  print(lines.join('\n') + forPhones(linkAt, process.stdout.columns));
}

export const serveCommand = withServing(
  new Command('serve').description('serve the app to this computer and to phones on its network'),
)
  .option('--collect <dir>', 'also receive trials from phones that scan the code, into this folder')
  .option('--token <t>', 'what a sender must show (default: a random one, kept for that folder)', parseToken)
  .option('--study <link>', 'open this study on phones that scan the code')
  .action(serve);
