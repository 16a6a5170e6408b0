import { describe, expect, test } from 'vitest';
import { madeUpRecording } from '../../../../support/motion';
import { loadPredictPieces } from '../../recognition/in-pieces';
import { loadRecognizer } from '../../recognition/recognizer';
import { loadStarter } from '../../recognition/starter';
import { planReading } from '../read';
import { bytesSource } from '../source';

const parts = ['walking', 'jumping', 'still'].map((activity) => madeUpRecording(activity, { seconds: 50 }));
const ROWS = parts.flatMap(({ streams, spans: [{ label }] }) =>
  Array.from({ length: 5000 }, (_, i) => {
    const [acc, gyro, gravity] = ['acc', 'gyro', 'gravity'].map((name) =>
      streams[name].map((axis) => axis[i]),
    );
    return { acc, gyro, gravity, total: acc.map((value, axis) => value + gravity[axis]), label };
  }),
);

const cells = (vector, size = 1) => vector.map((value) => (value / size).toFixed(6));
const table = (header, rowOf, end = '\n') =>
  [header, ...ROWS.map((row, i) => rowOf(row, i).flat().join())].join(end);
const ACC = 'time,acc_x,acc_y,acc_z';
const FULL = `${ACC},gyro_x,gyro_y,gyro_z,gravity_x,gravity_y,gravity_z,activity`;
const full = (row, time) => [time, cells(row.acc), cells(row.gyro), cells(row.gravity), row.label];
const clock = (ms) => new Date(ms).toISOString().slice(11, 23);

const IN_PIECES = {
  'every stream, with labels': table(FULL, (row, i) => full(row, i / 100)),
  'gravity in g, degrees and milliseconds since 1970': table(`${ACC},gx,gy,gz`, (row, i) => [
    1.7e12 + 10 * i + (i % 3),
    cells(row.total, 9.80665),
    cells(row.gyro, Math.PI / 180),
  ]),
  'gaps, a mark of byte order and CR LF': `\ufeff${table(FULL, (row, i) => full(row, 7 + i / 100 + Math.floor(i / 4000)), '\r\n')}\r\n`,
  'lines that end in CR, and a last row cut short': `${table(FULL, (row, i) => full(row, i / 100), '\r')}\r150,0.1`,
  'runs of zeros without gravity': table(FULL, (row, i) =>
    full(i % 3000 < 900 || i % 77 === 0 ? { ...row, acc: [0, 0, 0] } : row, i / 100),
  ),
  'gravity under a vague name': table(`${ACC},gx,gy,gz`, (row, i) => [
    i / 100,
    cells(row.acc),
    cells(row.gravity),
  ]),
  'times of day that pass midnight': table(ACC, (row, i) => [clock(10 * i - 70_000), cells(row.total)]),
  'no time column': table('acc_x,acc_y,acc_z', (row) => [cells(row.total)]),
};

const WHOLE = {
  'a row out of order': table(FULL, (row, i) => full(row, i === 9000 ? 89.985 : i / 100)),
  'an empty cell': table(ACC, (row, i) => [i / 100, i === 9000 ? ['', 1, 1] : cells(row.total)]),
  'a sensor that sleeps': table(ACC, (row, i) => [i / 100, i % 5000 > 4900 ? [0, 0, 0] : cells(row.total)]),
  'two subjects': table(`${ACC},subject`, (row, i) => [i / 100, cells(row.total), i < 9000 ? 'a' : 'b']),
};

async function read(text, inPieces) {
  const overrides = text.startsWith('acc_x') ? { rateHz: 100 } : {};
  const [task] = await planReading([bytesSource(text, 'day.csv')], overrides);
  return task.run(undefined, inPieces);
}

const columnsOf = ({ time, streams }) => [time, ...Object.values(streams).flat()];
const bytesOf = (column) => Buffer.from(column.buffer, column.byteOffset, column.byteLength);
const described = ({ recording, ...result }) => ({
  ...result,
  pieces: undefined,
  recording: { ...recording, time: undefined, streams: Object.keys(recording.streams) },
});

describe('a file read in pieces', () => {
  test.each(Object.keys(IN_PIECES))('gives what a whole reading does: %s', async (name) => {
    const [whole, long] = [await read(IN_PIECES[name], false), await read(IN_PIECES[name], true)];
    expect(long.map(described)).toEqual(whole.map(described));
    let count = 0;
    for (const [place, { pieces }] of long.entries()) {
      const given = [];
      for await (const piece of pieces()) given.push(columnsOf(piece));
      count += given.length;
      columnsOf(whole[place].recording).forEach((column, c) =>
        expect(Buffer.concat(given.map((piece) => bytesOf(piece[c]))).equals(bytesOf(column))).toBe(true),
      );
    }
    expect(count).toBeGreaterThan(1);
  });

  test.each(Object.keys(WHOLE))('is read whole if it needs mending: %s', async (name) => {
    const [whole, long] = [await read(WHOLE[name], false), await read(WHOLE[name], true)];
    expect(long.map(described)).toEqual(whole.map(described));
    expect(long[0].pieces).toBeUndefined();
    expect(long[0].recording.time.length).toBe(whole[0].recording.time.length);
  });

  test('names the line of a cell that is no number', async () => {
    const text = table(ACC, (row, i) => [i / 100, i === 9000 ? ['x', 1, 1] : cells(row.total)]);
    expect((await read(text, true))[0].message).toMatch(/^day.csv, line 9002: .*not a number/);
  });

  test.each([false, true])('is labelled and counted as a whole one is, with live %s', async (live) => {
    const text = IN_PIECES['every stream, with labels'];
    const [[whole], [long]] = [await read(text, false), await read(text, true)];
    const starter = await loadStarter();
    const expected = (await loadRecognizer(starter)).predict(whole.recording, { live });
    expect(expected.counts.steps).toBeGreaterThan(50);
    const predictPieces = await loadPredictPieces(starter);
    expect(JSON.stringify(await predictPieces(long.recording, long.pieces(), { live }))).toBe(
      JSON.stringify(expected),
    );
  });
});
