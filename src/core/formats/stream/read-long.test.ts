import { gzipSync, strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { exercise } from '../../../../support/exercise';
import { madeUpRecording } from '../../../../support/motion';
import { runJob } from '../../jobs/catalog';
import { loadPiecewise } from '../../recognition/in-pieces';
import { loadRecognizer } from '../../recognition/recognizer';
import { loadStarter } from '../../recognition/starter';
import { train } from '../../training/train';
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
  'runs of zeros without gravity': table(FULL.replace(/gyro_./g, '$& (rad/s)'), (row, i) =>
    full(i % 3000 < 900 || i % 77 === 0 ? { ...row, acc: [0, 0, 0] } : row, i / 100),
  ),
  'gravity under a vague name': table(`${ACC},gx,gy,gz`, (row, i) => [
    i / 100,
    cells(row.acc),
    cells(row.gravity),
  ]),
  'times of day that pass midnight': table(ACC, (row, i) => [clock(10 * i - 70_000), cells(row.total)]),
  'two subjects': table(`${ACC},subject`, (row, i) => [i / 100, cells(row.total), i < 9000 ? 'a' : 'b']),
  'a sensor that sleeps': table(ACC, (row, i) => [i / 100, i % 5000 > 4900 ? [0, 0, 0] : cells(row.total)]),
  'a clock that starts again': table(ACC, (row, i) => [(i % 8000) / 100, cells(row.total)]),
  'dates with an offset': table(ACC, (row, i) => [
    new Date(1.7e12 + 10 * i).toISOString().replace('Z', '+01:00'),
    cells(row.total),
  ]),
  'both accelerations': table(
    `time,linear_acc_x,linear_acc_y,linear_acc_z,total_acc_x,total_acc_y,total_acc_z`,
    (row, i) => [i / 100, cells(row.acc), cells(row.total)],
  ),
  'no time column': table('acc_x,acc_y,acc_z', (row) => [cells(row.total)]),
};

async function read(text, inPieces, bytes = text, path = 'day.csv') {
  const overrides = { allowsLong: true, ...(text.startsWith('acc_x') && { rateHz: 100 }) };
  const [task] = await planReading([bytesSource(bytes, path)], overrides);
  return task.run(undefined, inPieces);
}

/** Each trial's pieces. */
async function trialsIn({ long }) {
  const trials = new Map();
  for await (const piece of long.pieces()) trials.set(piece.of, [...(trials.get(piece.of) ?? []), piece]);
  return [...trials];
}

const columnsOf = ({ time, streams }) => [time, ...Object.values(streams).flat()];
const bytesOf = (column) => Buffer.from(column.buffer, column.byteOffset, column.byteLength);
const described = ({ recording: { name, subject, origin, streams }, offsetSeconds }) => [
  { name, subject, origin, streams: Object.keys(streams) },
  offsetSeconds.toFixed(6),
];

async function expectSame(whole, file) {
  const trials = await trialsIn(file);
  expect(trials.map(([of]) => described(of))).toEqual(whole.map(described));
  expect(file.decisions).toEqual(whole[0].decisions.filter(({ topic }) => topic !== 'label'));
  trials.forEach(([, pieces], place) =>
    columnsOf(whole[place].recording).forEach((column, c) =>
      expect(Buffer.concat(pieces.map((piece) => bytesOf(columnsOf(piece)[c]))).equals(bytesOf(column))).toBe(
        true,
      ),
    ),
  );
  expect(trials.flatMap(([, pieces]) => pieces).length).toBeGreaterThan(trials.length);
}

describe('a file read in pieces', () => {
  test.each(Object.keys(IN_PIECES))('gives what a whole reading does: %s', async (name) =>
    expectSame(await read(IN_PIECES[name], false), (await read(IN_PIECES[name], true))[0]),
  );

  test('may be packed', async () => {
    const text = IN_PIECES['two subjects'];
    const given = [gzipSync(strToU8(text)), 'day.csv.gz'];
    await expectSame(await read(text, false, ...given), (await read(text, true, ...given))[0]);
  });

  test('drops and counts a few untidy rows, with no gap where they were', async () => {
    const times = { 3000: 29.985, 6000: 59.99, 7000: 9999, 8000: '' };
    const text = table(ACC, (row, i) => [times[i] ?? i / 100, i === 9000 ? ['', 1, 1] : cells(row.total)]);
    const [file] = await read(text, true);
    const [[, pieces], ...others] = await trialsIn(file);
    expect([pieces.reduce((rows, { time }) => rows + time.length, 0), others]).toEqual([14_995, []]);
    expect(file.long.afterwards().warnings).toEqual([
      'Dropped 2 rows with missing values.',
      'Dropped 3 rows with a time that was repeated or out of order.',
    ]);
  });

  test('is read whole where much needs mending, as with a clock of whole seconds', async () => {
    const [result] = await read(
      table(ACC, (row, i) => [1.7e9 + Math.floor(i / 100), cells(row.total)]),
      true,
    );
    expect([result.long, result.recording.time.length]).toEqual([undefined, 15_000]);
  });

  test('names the line of a cell that is no number', async () => {
    const text = table(ACC, (row, i) => [i / 100, i === 9000 ? ['x', 1, 1] : cells(row.total)]);
    const [result] = await read(text, true);
    const message = result.message ?? (await trialsIn(result).catch((error) => error.message));
    expect(message).toMatch(/^day.csv, line 9002: .*not a number/);
  });

  test('is refused at once if it lasts over 31 days', async () => {
    const [result] = await read(
      table(`time (s),acc_x,acc_y,acc_z`, (row, i) => [200 * i, cells(row.total)]),
      true,
    );
    expect(result.message).toContain('the limit for one recording is 31 days');
  });
});

function pieceOf({ time, streams }, start, end) {
  const cut = (column) => column.subarray(start, end);
  return {
    time: cut(time),
    streams: Object.fromEntries(Object.entries(streams).map(([name, stream]) => [name, stream.map(cut)])),
  };
}

describe('a recording labelled in pieces', () => {
  const toFourPlaces = (value) =>
    JSON.parse(
      JSON.stringify(value, (_, item) => (typeof item === 'number' ? Number(item.toFixed(4)) : item)),
    );

  // Long enough for two blocks of frames, at a rate that is off the framer's grid, with two gaps.
  const rows = Array.from({ length: 50_000 }, (_, i) => ROWS[(3 * i) % ROWS.length]);
  const time = Float64Array.from(
    rows,
    (_, i) => 0.03 * i + 0.004 * (i % 2) + 3 * Number(i > 9000) + Number(i > 21_050),
  );
  const streamOf = (name) => [0, 1, 2].map((axis) => Float64Array.from(rows, (row) => row[name][axis]));
  const streams = { acc: streamOf('acc'), gyro: streamOf('gyro'), gravity: streamOf('gravity') };
  const recording = { name: 'day', time, streams, spans: [], subject: null, origin: { format: 'plain-csv' } };

  test.each([
    [{ keepsWindows: true }],
    [{ keepsWindows: false, live: true, pool: { size: 2, run: runJob } }],
  ])('gets the labels and counts of a whole one, with %j', { timeout: 120_000 }, async (options) => {
    const starter = await loadStarter();
    const expected = (await loadRecognizer(starter)).predict(recording, options);
    expect(expected.counts.steps).toBeGreaterThan(500);
    const labelling = (await loadPiecewise(starter))(recording, { ...options, chunkRows: 3000 });
    for (let row = 0; row < time.length; row += 700) await labelling.push(pieceOf(recording, row, row + 700));
    const { windows, ...rest } = await labelling.finish();
    expect(toFourPlaces(rest)).toEqual(toFourPlaces({ ...expected, windows: undefined }));
    const coarse = ({ start, label }) => `${start.toFixed(4)} ${label}`;
    expect(windows.map(coarse)).toEqual(options.keepsWindows ? expected.windows.map(coarse) : []);
    expect(rest.segments.reduce((steps, segment) => steps + (segment.steps ?? 0), 0)).toBe(rest.counts.steps);
  });
});

test('repetitions are counted in pieces as they are whole', { timeout: 60_000 }, async () => {
  const model = await train([exercise([8])], { base: await loadStarter() });
  const recording = exercise([5, 7], { seed: 2, restSeconds: 12 });
  const labelling = (await loadPiecewise(model))(recording, { chunkRows: 500 });
  for (let row = 0; row < recording.time.length; row += 300)
    await labelling.push(pieceOf(recording, row, row + 300));
  const [{ counts, segments }, whole] = [
    await labelling.finish(),
    (await loadRecognizer(model)).predict(recording),
  ];
  expect([counts, segments.flatMap(({ repetitions }) => repetitions ?? [])]).toEqual([whole.counts, [5, 7]]);
});
