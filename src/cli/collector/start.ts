import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import { builtApp } from '../built-app';
import { checkOutput, fileSystemError } from '../files';
import { print, warn } from '../terminal';
import { tokenFor } from '../tokens';
import { collector } from './collector';
import { TrialFolder } from './folder';

/** Readies a folder to receive trials, and prints each that arrives. `holding` says what it has already. */
export async function startCollecting(path: string, givenToken?: string, study?: string) {
  const fromApp = relative(builtApp(), resolve(path));
  if (!fromApp.startsWith('..') && !isAbsolute(fromApp))
    throw new InputError(`${path}: it is inside the app, which is served to anyone. Choose another folder.`);
  checkOutput(path, [], 'folder');
  const folder = new TrialFolder(path);
  const held = await folder
    .prepare()
    .then(() => folder.held())
    .catch((error: unknown) => Promise.reject(fileSystemError(path, error)));
  // It is kept outside the folder, which gets shared.
  const token = givenToken ?? tokenFor(realpathSync(path));
  return {
    token,
    handler: collector({ folder, token, study, onNews: print, onFault: warn }),
    holding: held.length > 0 ? ` (${counted(held.length, 'trial')} so far)` : '',
  };
}
