import { isAbsolute, relative, resolve } from 'node:path';
import { InputError } from '../../core/base/errors';
import { builtApp } from '../built-app';
import { checkOutput, fileSystemError } from '../files';
import { stateFolder } from '../private-files';
import { print, warn } from '../terminal';
import { arrivalLog } from './arrivals';
import { collector } from './collector';
import { prepareFolder } from './store';
import { tokenFor } from './token';

/** Readies a folder to receive trials, and prints each that arrives. */
export async function startCollecting(folder: string, givenToken?: string) {
  const fromApp = relative(builtApp(), resolve(folder));
  if (!fromApp.startsWith('..') && !isAbsolute(fromApp))
    throw new InputError(
      `${folder}: it is inside the app, which is served to anyone. Choose another folder.`,
    );
  checkOutput(folder, [], 'folder');
  await prepareFolder(folder).catch((error: unknown) => Promise.reject(fileSystemError(folder, error)));
  const { token, kept } = givenToken ? { token: givenToken, kept: true } : tokenFor(folder);
  if (!kept) warn(`${stateFolder()} cannot be written, so phones must scan again after a restart.`);
  const linesOn = arrivalLog();
  const handler = collector({
    folder,
    token,
    onTrials: (trials) => linesOn(trials).forEach((line) => print(line)),
    onFault: warn,
  });
  return { token, handler };
}
