import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ROOT, workspace } from './command';

const DATA = resolve(ROOT, process.env.KINEMARK_DATA ?? '../shared/data');
const { json, write } = workspace();
const distinct = (values) => [...new Set(values)].sort();

describe.skipIf(!existsSync(DATA))('real recordings', () => {
  // The counts are those that the data sets' own descriptions give.
  test.each([
    ['six-activities.zip', 68, 'holding jumping running shaking still walking', 'ns m/s2 rad/s excluded'],
    ['four-activities.zip', 4, 'jumping standing still walking', 'ns m/s2 rad/s excluded'],
    ['gestures-train.zip', 30, 'beat3 beat4 circle eight inf wave', 'ms m/s2 rad/s included'],
    ['crowd.zip', 1047, 'jumping running standing still walking', 's m/s2 rad/s excluded'],
    ['motionsense.zip', 360, 'downstairs running sitting standing upstairs walking', '50 g rad/s excluded'],
    ['sessions.zip', 42, 'downstairs lying sitting standing upstairs walking', 's m/s2 rad/s included'],
  ])('%s has %d files, each read in its true units', (name, files, labels, units) => {
    const { recordings } = json('inspect', join(DATA, name));
    const unitsOf = ({ decisions }) =>
      decisions
        .flatMap(({ topic, value }) => (topic === 'label' || topic === 'accSign' ? [] : value))
        .join(' ');
    expect(distinct(recordings.map(({ path }) => path))).toHaveLength(files);
    expect(distinct(recordings.flatMap((recording) => recording.labels)).join(' ')).toBe(labels);
    expect(distinct(recordings.map(unitsOf))).toEqual([units]);
  });

  test('a gentle walk in m/s² is not taken for violent motion in g, or not in silence', () => {
    const filter = ({ name }) => name.endsWith('group-15/walking-03.csv');
    const text = strFromU8(Object.values(unzipSync(readFileSync(join(DATA, 'crowd.zip')), { filter }))[0]);
    write({ 'whole.csv': text, 'start.csv': text.split('\n', 301).join('\n') });
    const [whole, start] = ['whole.csv', 'start.csv'].map((name) => json('inspect', name).recordings[0]);
    expect(whole.streams).toEqual(['acc', 'gyro']);
    expect(start.warnings.join()).toContain('--acc-unit m/s2 --gravity excluded');
  });

  const gravityIn = (name) =>
    json('inspect', join(DATA, name)).recordings.map(({ path, decisions }) => [
      path.split('.zip/')[1],
      decisions.find(({ topic }) => topic === 'gravity').value === 'included',
    ]);

  test.each(['forearm.zip', 'strokes.zip'])('gravity is found in every short gesture of %s', (name) => {
    expect(distinct(gravityIn(name).map(([, included]) => included))).toEqual([true]);
  });

  test('gravity is judged as the index has it for all but five files of people.zip', () => {
    const rows = readFileSync(join(DATA, 'people-index.csv'), 'utf8')
      .split('\n')
      .map((line) => line.split(','));
    const index = new Map(rows.map((cells) => [cells[0], cells[rows[0].indexOf('gravity')] === 'true']));
    const judged = gravityIn('people.zip');
    expect(judged).toHaveLength(5076);
    expect(judged.filter(([file, included]) => index.get(file) !== included).length).toBeLessThanOrEqual(5);
  });

  test("every tool's file is read with no flags", () => {
    const { recordings } = json('inspect', join(DATA, 'formats'));
    expect(distinct(recordings.map(({ format }) => format)).join(' ')).toBe(
      'edge-impulse edge-impulse-json harth phyphox physics-toolbox plain-csv sensor-logger',
    );
  });
});
