import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../core/base/errors';

/** The folder of the app, which is built beside the command line. */
export function builtApp(): string {
  const folder = fileURLToPath(new URL('../app', import.meta.url));
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new InputError('The app has not been built. Run "npm run build".');
}
