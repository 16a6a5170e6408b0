import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../core/base/errors';

/** A path from the folder that holds the built app. */
export const besideApp = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The folder of the app, which is built beside the command line. */
export function builtApp(): string {
  const folder = besideApp('app');
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new InputError('The app has not been built. Run "npm run build".');
}
