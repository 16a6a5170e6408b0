import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { madeUpRecording } from '../support/motion';
import { BINARY, csvOfRecording, trialFiles, workspace } from './command';

const { at, json, kinemark, run, write } = workspace();

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGHUP'])(
  '%s during a write leaves no part of a file',
  async (signal) => {
    write({ 'long.csv': csvOfRecording(madeUpRecording('walking', { seconds: 600 })) });
    mkdirSync(at(signal));
    const watcher = watch(at(signal));
    const child = spawn(process.execPath, [
      BINARY,
      'convert',
      at('long.csv'),
      '--out',
      at(`${signal}/all.csv`),
    ]);
    // The first change is the draft's creation, and the second its first piece.
    await once(watcher, 'change');
    await once(watcher, 'change');
    child.kill(signal);
    watcher.close();
    expect([(await once(child, 'close'))[1], readdirSync(at(signal))]).toEqual([signal, []]);
  },
);

test('a folder reads the same after reports, features, segments and a model are written into it', () => {
  write(trialFiles(['walking', 'still'], 2, 'data', { rateHz: 50 }));
  const before = json('inspect', 'data');
  const recipe = ['--recipe', 'gaussian-hmm'];
  kinemark('evaluate', 'data', ...recipe, '--folds', '2', '--report', 'data/report');
  kinemark('summary', 'data', '--out', 'data');
  kinemark('features', 'data', '--out', 'data/mine.csv');
  kinemark('predict', 'data', '--segments', 'data/segments.csv');
  kinemark('train', 'data', ...recipe, '--out', 'data/model.json');
  expect(json('inspect', 'data')).toEqual(before);
});

test('train leaves out what Edge Impulse keeps for testing', () => {
  const files = {
    ...trialFiles(['walking', 'still'], 1, 'ei/training'),
    ...trialFiles(['jumping'], 1, 'ei/testing'),
  };
  const rows = Object.keys(files).map((path) => ({ path: path.slice(3), category: path.split('/')[1] }));
  write({ ...files, 'ei/info.labels': JSON.stringify({ version: 1, files: rows }) });
  const { stdout, stderr } = run(['train', 'ei', '--recipe', 'gaussian-hmm', '--out', '-']);
  expect(JSON.parse(stdout).labels).toEqual(['still', 'walking']);
  expect(stderr).toContain('Left out 1 recording that info.labels keeps for testing');
});

test('train names the recipe for gestures when every trial is too short for a window', () => {
  write(trialFiles(['walking', 'jumping'], 2, 'short', { seconds: 0.98 }));
  expect(run(['train', 'short', '--out', '-']).stderr).toContain('--recipe template');
});
