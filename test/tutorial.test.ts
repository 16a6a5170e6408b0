// Runs each command in docs/tutorial.md. `npm run screenshots` goes through its steps in the app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportRecordings } from '../src/core/formats/export';
import { madeUpTrials } from '../support/motion';
import { ROOT, workspace } from './command';

const ACTIVITIES = ['jumping', 'standing', 'walking'];
const PAGE = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const [START, ...COMMANDS] = [...PAGE.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, lines]) =>
  lines.split('\n'),
);

const { at, write, kinemark } = workspace();

// It ends the server with its process group, which Windows does not have.
test.skipIf(process.platform === 'win32')('the first command serves the app', async () => {
  // With --http it stays on loopback.
  const server = spawn(`${START} -- --http`, {
    cwd: ROOT,
    env: { ...process.env, PORT: '0' },
    shell: true,
    detached: true,
  });
  onTestFinished(() => void (server.exitCode ?? process.kill(-server.pid)));
  let output = '';
  server.stderr.on('data', (chunk) => (output += chunk));
  const port = await Promise.race([
    new Promise((resolve) =>
      server.stdout.on('data', (chunk) => {
        const found = /localhost:(\d+)/.exec((output += chunk));
        if (found) resolve(found[1]);
      }),
    ),
    once(server, 'close').then(() => Promise.reject(new Error(`${START} ended: ${output}`))),
  ]);
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain('<title>Kinemark');
});

test('the others lead from what the app exports to a model, a held-out figure and a report', () => {
  const { name, chunks } = exportRecordings(
    madeUpTrials(ACTIVITIES, 3, { rateHz: 60, subject: null }),
    'plain-csv',
  );
  write({ [name]: Buffer.concat(chunks) });
  const printed = {};
  for (const command of COMMANDS) {
    expect(command).toMatch(/^npx kinemark /);
    const args = command.split(' ').slice(2);
    printed[args[0]] = kinemark(...args);
  }

  expect(printed.inspect).toContain('9 recordings');
  expect(JSON.parse(readFileSync(at('model.json'), 'utf8')).labels).toEqual(ACTIVITIES);
  const [figure] = /\d+\.\d%/.exec(printed.evaluate);
  expect(readFileSync(at('report/index.html'), 'utf8')).toContain(figure);
  expect(new Set(readdirSync(at('report')).map(extname))).toEqual(
    new Set(['.html', '.svg', '.csv', '.json', '.ipynb']),
  );
  expect(printed.compare).toMatch(/forest.*\d%/);
});

test('its pictures are there', () => {
  const pictures = [...PAGE.matchAll(/<img src="(.*?)"/g)].map(([, path]) => path);
  expect(pictures.length).toBeGreaterThan(0);
  expect(pictures.filter((path) => !existsSync(join(ROOT, 'docs', path)))).toEqual([]);
});
