import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { plainCsv } from '../src/core/formats/writers/plain-csv';
import { madeUpTrials } from '../support/motion';

export const ROOT = resolve(import.meta.dirname, '..');
export const BINARY = join(ROOT, 'dist/cli/kinemark.js');

/** A scratch folder that goes when the test file ends, and the built command line, run inside it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'kinemark-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const at = (path) => join(folder, path);

  function write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(at(path)), { recursive: true });
      writeFileSync(at(path), content);
    }
  }

  const run = (args, { binary = BINARY, ...options } = {}) =>
    spawnSync(process.execPath, [binary, ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
    });

  /** Runs a command that must succeed, and returns its output. */
  function kinemark(...args) {
    const { status, stdout, stderr } = run(args);
    if (status !== 0) throw new Error(`kinemark ${args[0]} exited with ${status}: ${stderr}`);
    return stdout;
  }

  return { folder, at, write, run, kinemark, json: (...args) => JSON.parse(kinemark(...args, '--json')) };
}

export const csvOfRecording = (recording) => [...plainCsv([recording])].join('');

/** Files such as `data/walking-1.csv`: some trials of each activity, each by another made-up person. */
export function trialFiles(activities, count = 3, folder = 'data', options = {}) {
  return Object.fromEntries(
    madeUpTrials(activities, count, options).map((trial) => [
      `${folder}/${trial.name}`,
      csvOfRecording(trial),
    ]),
  );
}

/** Starts `listen` until the test ends, and if it serves, waits until it does. Its tokens are kept in `state`. */
export async function listen(args, state) {
  const child = spawn(process.execPath, [BINARY, 'listen', ...args], {
    cwd: dirname(state),
    env: { ...process.env, XDG_STATE_HOME: state },
  });
  onTestFinished(() => void child.kill());
  const [ended, said] = [once(child, 'close'), { stdout: '', stderr: '' }];
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (said[name] += chunk));
  while (args.includes('--port') && !/events\?token=.*\n/.test(said.stderr))
    await Promise.race([
      once(child.stderr, 'data'),
      ended.then(() => Promise.reject(new Error(said.stderr))),
    ]);
  const events = () =>
    said.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { child, ended, said, events, port: Number(/localhost:(\d+)/.exec(said.stderr)?.[1]) };
}

/** Starts `serve` on a free port until the test ends, and waits until it has printed `last`. Its certificate goes in `state`. `launcher` is a command that runs it. */
export async function serve(args, last, binary = BINARY, state = undefined, launcher = []) {
  const scratch = mkdtempSync(join(tmpdir(), 'kinemark-state-'));
  onTestFinished(() => rmSync(scratch, { recursive: true, force: true }));
  const env = { ...process.env, PORT: '0', XDG_STATE_HOME: state ?? scratch };
  const [program, ...rest] = [...launcher, process.execPath, binary, 'serve', ...args];
  const server = spawn(program, rest, { env });
  onTestFinished(() => void server.kill());
  let output = '';
  server.stderr.on('data', (chunk) => (output += chunk));
  await Promise.race([
    new Promise((resolve) => server.stdout.on('data', (chunk) => last.test((output += chunk)) && resolve())),
    once(server, 'close').then(() => Promise.reject(new Error(`serve ended: ${output}`))),
  ]);
  return { server, printed: () => output, output, port: Number(/localhost:(\d+)/.exec(output)[1]) };
}
