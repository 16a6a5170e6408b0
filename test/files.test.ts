import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../src/cli/files';
import { accAt, csvOf, loggerCsv, loggerMetadata, plainCsvOf, zipOf } from '../support/format-samples';
import { BINARY, workspace } from './command';

const { folder, at, write, run, kinemark, json } = workspace();
const logger = { 'Accelerometer.csv': loggerCsv(accAt), 'Metadata.csv': loggerMetadata('android') };
write({
  'walking-1.csv': plainCsvOf(),
  'bad.csv': plainCsvOf().replace('\n2.1,', '\n2.1,oops'),
  'rounded.csv': csvOf('time,a,b,c', (t) => ['1.76E+18', ...accAt(t)]),
  'Jumping 2-2026-03-04_09-12-30.zip': zipOf(logger),
  ...Object.fromEntries(Object.entries(logger).map(([name, text]) => [`logs/Running3/${name}`, text])),
});

describe('inspect', () => {
  test('gives the documented fields for a file, a zip and a folder', () => {
    const shared = { seconds: 2.99, samples: 300, rateHz: 100, subject: null, warnings: [] };
    expect(
      json('inspect', 'walking-1.csv', 'Jumping 2-2026-03-04_09-12-30.zip', 'logs').recordings,
    ).toMatchObject([
      {
        ...shared,
        name: 'walking-1.csv',
        format: 'plain-csv',
        streams: ['acc', 'gyro'],
        labels: ['walking'],
      },
      {
        ...shared,
        name: 'Jumping 2-2026-03-04_09-12-30.zip',
        format: 'sensor-logger',
        streams: ['acc'],
        labels: ['jumping'],
      },
      { ...shared, name: 'Running3', format: 'sensor-logger', labels: ['running'] },
    ]);
  });

  test('says what it decided', () => {
    expect(kinemark('inspect', 'logs/Running3/')).toMatch(
      /300 samples at 100 Hz[^]*Time is in nanoseconds[^]*no gravity/,
    );
  });

  test('takes the label from the folder that it is run in', () => {
    expect(
      JSON.parse(run(['inspect', '.', '--json'], { cwd: at('logs/Running3') }).stdout).recordings[0].labels,
    ).toEqual(['running']);
  });

  test('obeys the flags that correct reading', () => {
    const columns = ['acc_x=a', 'acc_y=b', 'acc_z=4'].flatMap((pair) => ['--column', pair]);
    expect(run(['inspect', 'rounded.csv', ...columns]).stderr).toMatch(/spreadsheet.*--rate/);
    const { recordings } = json(
      'inspect',
      'rounded.csv',
      ...columns,
      '--rate',
      '50',
      '--label',
      'Hop',
      '--subject',
      'A',
    );
    expect(recordings).toMatchObject([{ rateHz: 50, labels: ['hop'], subject: 'A' }]);
  });

  test('names each bad input, reads the rest and exits non-zero', () => {
    const { status, stdout, stderr } = run(['inspect', 'bad.csv', 'absent.csv', 'walking-1.csv', '--json']);
    expect(stderr).toMatch(
      /^error: bad\.csv, line 212: "acc_x" is "oops.*", which is not a number\.\nerror: absent\.csv: there is no such file or folder\.\n$/,
    );
    expect([status, JSON.parse(stdout).recordings.length]).toEqual([1, 1]);
  });

  test('reads thousands of inputs in the order given', () => {
    const names = Array.from({ length: 3000 }, (_, i) => `${3000 - i}.csv`);
    const text = plainCsvOf(5);
    write(Object.fromEntries(names.map((name) => [`many/${name}`, text])));
    const { stdout } = run(['inspect', '--json', ...names], { cwd: at('many') });
    expect(JSON.parse(stdout).recordings.map(({ name }) => name)).toEqual(names);
  });

  test('keeps order and errors when a large batch is spread over threads', () => {
    const text = plainCsvOf(50_000);
    const names = Array.from({ length: 22 }, (_, i) => `large/${i + 1}.csv`);
    write(Object.fromEntries(names.map((name, i) => [name, i === 7 ? 'nonsense' : text])));
    const { recordings, errors } = JSON.parse(run(['inspect', 'large', '--json']).stdout);
    expect(recordings.map(({ path, samples }) => [path, samples])).toEqual(
      names.toSpliced(7, 1).map((name) => [name, 50_000]),
    );
    expect(errors.map(({ path }) => path)).toEqual(['large/8.csv']);
  });

  test('follows a link that leads in a circle only once', () => {
    write({ 'circle/a.csv': plainCsvOf() });
    symlinkSync(at('circle'), at('circle/again'), 'junction');
    expect(json('inspect', 'circle').recordings).toHaveLength(1);
  });

  test('lets no label move the cursor', () => {
    expect(kinemark('inspect', 'walking-1.csv', '--label', 'a\x1b[2Jb')).not.toContain('\x1b');
  });
});

describe('convert', () => {
  test('writes plain CSV from standard input to standard output', () => {
    const { stdout } = run(['convert', '-', '--out', '-', '--label', 'walking'], { input: loggerCsv(accAt) });
    expect(stdout.split('\n').slice(0, 3)).toEqual([
      'time,acc_x,acc_y,acc_z,activity,subject',
      `0,${accAt(0)},walking,`,
      `0.01,${accAt(0.01)},walking,`,
    ]);
  });

  test('keeps the times of trials that were joined', () => {
    const text = csvOf('time,acc_x,acc_y,acc_z,activity,subject', (t, i) => [
      (i < 100 ? i : i + 70) / 100,
      ...accAt(t),
      'a',
      'b',
    ]);
    write({ 'joined.csv': text });
    expect(kinemark('convert', 'joined.csv', '--out', '-')).toBe(text);
  });

  test.each(['plain-csv', 'sensor-logger', 'edge-impulse'])(
    'writes a zip of %s that reads back',
    (format) => {
      kinemark('convert', 'walking-1.csv', 'logs', '--format', format, '--out', `out/${format}.zip`);
      expect(json('inspect', `out/${format}.zip`).recordings).toMatchObject([
        { format, labels: ['running'], samples: 300 },
        { format, labels: ['walking'], samples: 300 },
      ]);
    },
  );

  test('leaves an existing file alone when the input is bad, or is that file', () => {
    write({ 'kept.csv': plainCsvOf() });
    expect([
      run(['convert', 'bad.csv', '--out', 'kept.csv']).status,
      run(['convert', 'kept.csv', '--out', 'kept.csv']).status,
    ]).toEqual([1, 1]);
    expect(readFileSync(at('kept.csv'), 'utf8')).toBe(plainCsvOf());
  });

  test('ends quietly when its reader stops reading', async () => {
    write({ 'long.csv': plainCsvOf(50_000) });
    const child = spawn(process.execPath, [BINARY, 'convert', 'long.csv', '--out', '-'], { cwd: folder });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
  });
});

test('a write that fails halfway leaves the old file, and no draft', async () => {
  write({ 'atomic/a.csv': 'old' });
  function* pieces() {
    yield 'new';
    throw new Error('halfway');
  }
  await expect(writeOutput(at('atomic/a.csv'), pieces())).rejects.toThrow('halfway');
  expect([readdirSync(at('atomic')), readFileSync(at('atomic/a.csv'), 'utf8')]).toEqual([['a.csv'], 'old']);
});

test.each([
  [['inspect', 'bad.csv'], 'line 212'],
  [['inspect', 'walking-1.csv', '--rate', 'fast'], 'Use a rate above 0'],
  [['inspect', 'walking-1.csv', '--column', 'speed=2'], 'The role is one of'],
  [['inspect', 'walking-1.csv', '--encoding', 'morse'], 'no text encoding called "morse"'],
  [['convert', 'walking-1.csv'], '--out'],
  [['convert', 'walking-1.csv', '--out', 'logs'], 'it is a folder'],
  [['convert', 'walking-1.csv', '--out', 'bad.csv/a.csv'], 'part of the path is a file'],
  [['convert', 'logs', '--format', 'sensor-logger', '--out', 'a.csv'], 'ends in .zip'],
  [['train', 'walking-1.csv', '--out', 'm.json'], 'Only "walking" has recordings'],
  [['train', 'absent.csv', '--out', 'm.json', '--recipe', 'magic'], 'no recipe "magic"'],
  [['train', 'absent.csv', '--out', 'm.json', '--set', 'window=-1'], 'The setting window'],
  [['predict', 'walking-1.csv', '--model', 'absent.json'], 'absent.json: there is no such file'],
  [['predict', 'walking-1.csv', '--model', 'bad.csv'], 'not valid JSON'],
  [['evaluate', 'walking-1.csv', '--folds', '1'], 'Use a whole number from 2'],
  [['dance'], "unknown command 'dance'"],
])('%j exits non-zero with one line that gives the cause', (args, cause) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([1, '', [expect.stringContaining(cause)]]);
});
