import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { studyIn } from '../src/core/study/link';
import { trialFiles, workspace } from './command';

const { at, json, kinemark, run, write } = workspace();
const STUDY = [
  'study',
  '--name',
  'Gait',
  '--activities',
  'Walking, jumping',
  '--url',
  'https://example.org/app/',
];

test('study puts all of it in the fragment, with an id of its own each time', () => {
  write({ 'consent.txt': '\ufeffFirst line.\r\nSecond line.\r\n' });
  const more = ['--trials', '2', '--seconds', '5', '--position', 'pocket', '--consent', 'consent.txt'];
  const { link } = json(...STUDY, ...more, '--instruction', 'WALKING=1 step = 1 beat');
  expect(link).toMatch(/^https:\/\/example\.org\/app\/#\/study\/[\w-]+$/);
  expect(studyIn(link)).toEqual({
    id: expect.any(String),
    name: 'Gait',
    activities: [
      { label: 'walking', instruction: '1 step = 1 beat' },
      { label: 'jumping', instruction: '' },
    ],
    trials: 2,
    seconds: 5,
    position: 'pocket',
    consent: 'First line.\nSecond line.',
  });
  const [second, , ...code] = kinemark(...STUDY).split('\n');
  expect(studyIn(second).id).not.toBe(studyIn(link).id);
  expect(code.join('')).toContain('█');
});

test('study says why it gives no QR code, or no link', () => {
  const noise = Array.from({ length: 600 }, (_, i) => Math.sin(i).toString(36).slice(3, 9)).join(' ');
  write({ 'long.txt': noise, 'huge.txt': 'a'.repeat(17_000) });
  expect(kinemark(...STUDY, '--consent', 'long.txt')).toMatch(/^https:\S+\n\nThis link is too long[^█]+$/);
  expect(run([...STUDY, '--consent', 'huge.txt']).stderr).toContain('16 KB');
  expect(run([...STUDY, '--instruction', 'rowing=Row']).stderr).toContain(
    '"rowing", which is not in --activities',
  );
  expect(run([...STUDY, '--url', 'javascript:alert(1)']).stderr).toContain('starting with https://');
});

test('convert --manifest keeps what a folder’s manifest said, and only with the flag', () => {
  write({
    ...trialFiles(['walking'], 1),
    'data/manifest.csv':
      'file,started_at,notes,trim_start\nwalking-1.csv,2025-03-01T10:30:00+01:00,windy,1.5\n',
  });
  kinemark('convert', 'data', '--out', 'with.zip', '--manifest');
  kinemark('convert', 'data', '--out', 'without.zip');
  expect(Object.keys(unzipSync(readFileSync(at('without.zip'))))).toEqual(['walking-1.csv']);
  expect(strFromU8(unzipSync(readFileSync(at('with.zip')))['manifest.csv'])).toBe(
    'file,activity,subject,started_at,seconds,rate_hz,position,device,study,notes,consented_at,trim_start,trim_end,utc_offset_minutes\n' +
      'walking-1.csv,walking,person-1,2025-03-01T09:30:00.000Z,10,100,,,,windy,,1.5,10,60\n',
  );
  expect(json('inspect', 'with.zip').recordings[0].meta).toEqual({
    startedAt: '2025-03-01T09:30:00.000Z',
    notes: 'windy',
  });
  expect(json('inspect', 'without.zip').recordings[0].meta).toEqual({});
  expect(json('predict', 'with.zip').recordings[0].label).toBe('walking');
  expect(run(['convert', 'data', '--out', 'one.csv', '--manifest']).stderr).toContain('ends in .zip');
});
