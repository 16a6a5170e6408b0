import { encode } from 'cborg';
import crc32 from 'crc-32';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  accAt,
  csvOf,
  gyroAt,
  plainCsvOf,
  readAll,
  readOne,
  readTrials,
  refusal,
  zipOf,
} from '../../../../support/format-samples';
import { sheetOfCsv, sheetXml, swingAt, workbookOf } from '../../../../support/format-makers';
import { labelsOf } from '../../recording/recording';
import { fullAllowance } from '../archive/allowance';
import { bytesOf } from '../archive/entry';
import { gunzipped } from '../archive/gunzip';
import { sampleAt } from '../../recording/samples';

const WALK = plainCsvOf();
const gzipOf = (text) => gzipSync(Buffer.from(text));
const essence = ({ recording: { time, streams, spans } }) => ({ time, streams, spans });
const latin1 = (text) => Buffer.from(text, 'latin1');
const OLD_WORKBOOK = latin1('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'.padEnd(600, '\0'));

test.each([
  ['gzip', { 'walk.csv.gz': gzipOf(WALK) }],
  [
    'gzip in two members',
    { 'walk.csv.gz': Buffer.concat([gzipOf(WALK.slice(0, 999)), gzipOf(WALK.slice(999))]) },
  ],
  ['gzip in a zip', { 'a.zip': zipOf({ 'walk.csv.gz': gzipOf(WALK) }) }],
  ['a workbook', { 'walk.xlsx': workbookOf({ Notes: sheetXml([['by me']]), Sheet1: sheetOfCsv(WALK) }) }],
  [
    'a workbook with each line in one cell',
    {
      'walk.xlsx': workbookOf({
        A: sheetXml(
          WALK.trim()
            .split('\n')
            .map((line) => [line]),
        ),
      }),
    },
  ],
  ['text that is called a workbook', { 'walk.xls': WALK.replaceAll(',', '\t') }],
])('%s reads as the CSV does', async (_, files) => {
  expect(essence(await readOne(files))).toEqual(essence(await readOne(WALK)));
});

test("a workbook's sheets may be one recording's sensors, or recordings of their own", async () => {
  const sheet = (vectorAt) => sheetOfCsv(csvOf('time,x,y,z', (t) => [t, ...vectorAt(t)]));
  const paired = await readOne({
    'walk.xlsx': workbookOf({ Gyroscope: sheet(gyroAt), Accelerometer: sheet(accAt) }),
  });
  expect(essence(paired)).toEqual(essence(await readOne(WALK)));
  const apart = await readTrials({
    'all.xlsx': workbookOf({ Hopping: sheet(accAt), Skipping: sheet(accAt) }),
  });
  expect(apart.flatMap(({ recording }) => labelsOf(recording))).toEqual(['hopping', 'skipping']);
});

test("Edge Impulse's phone client has its rotation put on the W3C axes, in CBOR as in JSON", async () => {
  const sensors = ['accX', 'accY', 'accZ', 'gyroX', 'gyroY', 'gyroZ'].map((name) => ({
    name,
    units: name < 'b' ? 'm/s2' : 'deg/s',
  }));
  const values = Array.from({ length: 200 }, (_, i) => {
    const { total, gyro } = swingAt(i / 50);
    return [...total, ...[gyro[1], gyro[2], gyro[0]].map((value) => (value * 180) / Math.PI)];
  });
  const document = {
    protected: {},
    payload: { device_type: 'MOBILE_CLIENT', interval_ms: 20, sensors, values },
  };
  for (const files of [{ 'wave.1.cbor': encode(document) }, { 'wave.1.json': JSON.stringify(document) }]) {
    const { recording, warnings } = await readOne(files);
    expect(sampleAt(recording, 50).gyro).toEqual(swingAt(1).gyro.map((value) => expect.closeTo(value, 9)));
    expect([labelsOf(recording), warnings]).toEqual([['wave'], [expect.stringContaining('--acc-sign ios')]]);
  }
});

test.each([
  ['a.xls', OLD_WORKBOOK, /\.xls.*In phyphox, export as "CSV/],
  ['a.gt3x', zipOf({ 'info.txt': 'Serial', 'log.bin': '\x1e' }), /\.gt3x.*export the raw data as CSV/],
  [
    'a.csv',
    'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n',
    /Git LFS pointer.*git lfs pull/,
  ],
  ['a.zip', 'version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
  ['a.csv.gz', gzipOf(WALK).slice(0, -20), /damaged or cut short/],
  ['a.cbor', encode({ payload: [1, 2, 3] }).slice(0, -1), /not valid CBOR/],
  ['deep.cbor', new Uint8Array(100_000).fill(0x81), /nested more than 64 deep/],
  [
    'wide.xlsx',
    workbookOf({ A: '<row r="1"><c r="XFD1"><v>1</v></c></row>' }),
    /16384 columns; the limit is 512/,
  ],
  ['long.xlsx', workbookOf({ A: '<row r="9999999999"><c><v>1</v></c></row>' }), /20,000,000 cells/],
  [
    'large.xlsx',
    workbookOf({ A: '<row r="1000000"><c r="SR1000000"><v>1</v></c></row>' }),
    /20,000,000 cells/,
  ],
])('%s is refused, and named for what it is', async (name, content, message) => {
  expect(await refusal({ [name]: content })).toMatch(message);
});

test('gzip that unpacks past the limit is refused before any of it is kept', async () => {
  const packed = gzipSync(new Uint8Array(2 ** 22));
  const entry = { path: 'a.gz', size: packed.length, chunks: () => [packed] };
  await expect(bytesOf(gunzipped(entry, { ...fullAllowance(), bytes: 2 ** 21 }).chunks())).rejects.toThrow(
    'the limit for one input',
  );
});

describe('in a folder', () => {
  test.each([
    [
      'budget.xlsx',
      workbookOf({
        A: sheetXml([
          ['rent', 'food'],
          [1, 2],
        ]),
      }),
      'no acceleration columns',
    ],
    ['old.xls', OLD_WORKBOOK, 'Excel 97'],
    ['broken.csv.gz', gzipOf(WALK).slice(0, 99), 'damaged'],
    ['walk.xlsx', workbookOf({ A: sheetOfCsv(WALK) }), 'repeat walk.csv'],
    ['copy.csv.gz', gzipOf(WALK), 'repeats walk.csv'],
    ['zoo.cbor', encode({ a: 1 }), 'not Sensor Logger'],
  ])('%s is a warning and no more', async (name, content, cause) => {
    for (const names of [
      [name, 'walk.csv'],
      ['walk.csv', name],
    ]) {
      const files = Object.fromEntries(names.map((one) => [`d/${one}`, one === name ? content : WALK]));
      expect((await readOne(files)).warnings).toEqual([
        expect.stringMatching(`^Passed over d/${name}: .*${cause}`),
      ]);
    }
  });

  test('such a file is an error if there is nothing else', async () => {
    expect(await readAll({ 'd/old.xls': OLD_WORKBOOK })).toMatchObject([
      { kind: 'failure', path: 'd/old.xls' },
    ]);
  });
});

describe('encodings', () => {
  const labelled = (...labels) =>
    latin1(
      csvOf('time,x,y,z,activity', (t, i) => [
        t,
        ...accAt(t),
        Buffer.from(labels[i < 150 ? 0 : 1], 'hex').toString('latin1'),
      ]),
    );

  test.each([
    ['Windows-1251', ['f5eee4fce1e0', 'eff0fbe6eae8'], ['ходьба', 'прыжки']],
    ['GBK', ['d7dfc2b7', 'c5dcb2bd'], ['走路', '跑步']],
    ['Shift JIS', ['95e082ad', '919682e9'], ['歩く', '走る']],
    ['EUC-KR', ['b0c8b1e2', 'b4deb8aeb1e2'], ['걷기', '달리기']],
  ])('labels in %s need no flag', async (_, bytes, labels) => {
    expect(labelsOf((await readOne({ 'a.csv': labelled(...bytes) })).recording)).toEqual(labels);
  });

  /** A zip whose one name, "marchX.csv", has this byte for its X. */
  const zipNamed = (byte, extra) =>
    latin1(
      Buffer.from(zipSync({ 'marchX.csv': [Buffer.from(WALK), { extra }] }))
        .toString('latin1')
        .replaceAll('marchX', `march${byte}`),
    );

  test("a zip's names are in code page 437, unless a field gives them in Unicode", async () => {
    expect((await readOne({ 'a.zip': zipNamed('\x82') })).recording.name).toBe('marché.csv');
    const field = Buffer.concat([Buffer.alloc(5, 1), Buffer.from('ходьба.csv')]);
    field.writeInt32LE(crc32.buf(latin1('march\x82.csv')), 1);
    expect((await readOne({ 'a.zip': zipNamed('\x82', { 0x7075: field }) })).recording.name).toBe(
      'ходьба.csv',
    );
  });
});
