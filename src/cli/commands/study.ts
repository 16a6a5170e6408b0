import { randomFillSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../core/base/errors';
import { decodeText } from '../../core/formats/text/text';
import { normaliseLabel } from '../../core/recording/labels';
import { fitsQrCode, linkTo, packStudy, TOO_LONG_TO_SCAN } from '../../core/study/link';
import { checkNewStudy, randomCode, STUDY_DEFAULTS, STUDY_LIMITS } from '../../core/study/study';
import { fileSystemError } from '../files';
import { addPair, jsonOption, wholeNumber } from '../options';
import { print, printJson, warn } from '../terminal';

interface Flags {
  name: string;
  activities: string;
  trials: number;
  seconds: number;
  instruction?: Record<string, string>;
  position?: string;
  consent?: string;
  url: string;
  json?: boolean;
}

function appAt(url: string): string {
  const app = URL.canParse(url) ? new URL(url) : undefined;
  if (app?.protocol !== 'https:' && app?.protocol !== 'http:')
    throw new InputError(`--url is "${url}". Give the address of the app, starting with https://.`);
  if (app.protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(app.hostname))
    warn('Phones give motion only to an address that starts with https://.');
  return app.href;
}

function readConsent(path: string): string {
  try {
    return decodeText(readFileSync(path === '-' ? 0 : path)).text;
  } catch (error) {
    throw fileSystemError(path, error);
  }
}

function activitiesOf({ activities, instruction = {} }: Flags) {
  const labels = activities.split(',').map(normaliseLabel).filter(Boolean);
  const lines = new Map(Object.entries(instruction).map(([label, text]) => [normaliseLabel(label), text]));
  const stray = [...lines.keys()].find((label) => !labels.includes(label));
  if (stray !== undefined)
    throw new InputError(`--instruction names "${stray}", which is not in --activities.`);
  return labels.map((label) => ({ label, instruction: lines.get(label) ?? '' }));
}

async function makeStudy(flags: Flags): Promise<void> {
  const { name, trials, seconds, position = '' } = flags;
  const study = packStudy(
    checkNewStudy({
      id: randomCode(randomFillSync),
      name,
      activities: activitiesOf(flags),
      trials,
      seconds,
      position,
      consent: flags.consent === undefined ? '' : readConsent(flags.consent),
    }),
  );
  const link = linkTo(appAt(flags.url), { study });
  if (!flags.json)
    return print(`${link}\n\n${(await import('../qr-code')).qrCodeOf(link, process.stdout.columns)}`);
  if (!fitsQrCode(link)) warn(TOO_LONG_TO_SCAN);
  await printJson({ link });
}

export const studyCommand = new Command('study')
  .description('make the link and QR code that guide people through a set of trials')
  .requiredOption('--name <text>', 'what participants see at the top')
  .requiredOption('--activities <a,b,c>', 'what to record, in order')
  .option('--trials <n>', 'of each activity', wholeNumber(1, STUDY_LIMITS.trials), STUDY_DEFAULTS.trials)
  .option('--seconds <n>', 'of each trial', wholeNumber(1, STUDY_LIMITS.seconds), STUDY_DEFAULTS.seconds)
  .option('--instruction <activity=text>', 'a line on how to do an activity; repeatable', addPair)
  .option('--position <text>', 'how to carry the phone')
  .option('--consent <file>', 'a text file that participants read and agree to')
  .requiredOption('--url <app>', 'where the app is served')
  .addOption(jsonOption())
  .action(makeStudy);
