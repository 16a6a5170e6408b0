import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/cli/kinemark.js', import.meta.url));

/** Runs `kinemark serve --collect` on loopback, and gives the link that it prints. */
export async function startCollector(folder: string, ...flags: string[]) {
  const args = ['serve', '--http', '--port', '0', '--collect', folder, '--token', 'for-the-test', ...flags];
  const server = spawn(process.execPath, [COMMAND, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  server.stdout.on('data', (chunk) => (printed += chunk));
  const link = await Promise.race([
    once(server.stdout, 'data').then(() => /http:\S+/.exec(printed)![0]),
    once(server, 'close').then(() => Promise.reject(new Error('The collector ended.'))),
  ]);
  return { link, printed: () => printed, stop: () => void server.kill() };
}
