// For `npm install --global git+URL`, npm builds in a temporary clone, by a second install that inherits --global.
// That links the clone into the place where the package is about to be unpacked, and the clone is then deleted,
// which leaves a broken link. So, just before packing, this puts an empty folder back in the link's place.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readJson, ROOT } from './checkout.mjs';

const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inSecondInstall } = process.env;

if (prefix && !inSecondInstall && basename(ROOT).startsWith('git-clone')) {
  const place = join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    readJson('package.json').name,
  );
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync(ROOT)) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
