import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';

/** The user's own folder for secrets, which so never lie in a checkout that might be shared. */
export function stateFolder(): string {
  const { XDG_STATE_HOME = '', LOCALAPPDATA = '' } = process.env;
  return join(
    [XDG_STATE_HOME, LOCALAPPDATA].find(isAbsolute) ?? join(homedir(), '.local', 'state'),
    'kinemark',
  );
}

/** Nothing if the file is missing, or readable by other users. */
export function readPrivate(file: string): string | undefined {
  try {
    const shared = process.platform !== 'win32' && (statSync(file).mode & 0o077) !== 0;
    return shared ? undefined : readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** Writes in one rename, so that two servers starting at once cannot mix their text. Says whether it could. */
export function keepPrivate(file: string, text: string): boolean {
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, text, { mode: 0o600, flag: 'wx' });
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
    return true;
  } catch {
    return false;
  }
}
