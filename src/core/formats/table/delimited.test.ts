import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  accAt,
  csvOf,
  gyroAt,
  PLAIN_HEADER,
  plainCsvOf,
  readAll,
  readOne,
  refusal,
  zipOf,
} from '../../../../support/format-samples';
import { labelsOf } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';

const HEADER = `${PLAIN_HEADER},activity`;
const CLEAN = csvOf(HEADER, (t) => [t, ...accAt(t), ...gyroAt(t), 'marché']);
const headed = (header) => CLEAN.replace(HEADER, header);
const european = (delimiter) => CLEAN.replaceAll(',', delimiter).replaceAll('.', ',');
const eachLine = (change) => CLEAN.trimEnd().split('\n').map(change).join('\n');
const withLine = (number, line) => eachLine((old, i) => (i + 1 === number ? line : old));

describe('a file as people save it reads as the clean one does', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16 with no mark, big end first': Buffer.from(CLEAN, 'utf16le').swap16(),
      'a Western code page': Buffer.from(CLEAN, 'latin1'),
      'semicolons and decimal commas': european(';'),
      'tabs and decimal commas': european('\t'),
      'quoted decimal commas': european(';')
        .replace(/[^;\n]+/g, '"$&"')
        .replaceAll(';', ','),
      'spaces between cells': CLEAN.replaceAll(',', '   '),
      'spaces round cells': CLEAN.replaceAll(',', ' , '),
      capitals: CLEAN.toUpperCase(),
      'units in headings': headed(
        'Time [s],Acc X (m/s²),Acc Y (m/s²),Acc Z (m/s²),gyro_x_rad_s,gyro_y_rad_s,gyro_z_rad_s, Label ',
      ),
      'short headings': headed('t,ax,ay,az,gx,gy,gz,class'),
      'the axis first': headed('seconds_elapsed,x_accel,y_accel,z_accel,x_gyro,y_gyro,z_gyro,Activity'),
      'a row of units': headed(`${HEADER}\ns,m/s2,m/s2,m/s2,rad/s,rad/s,rad/s,`),
      'columns in reverse': eachLine((line) => line.split(',').reverse().join(',')),
      'an index column': eachLine((line, i) => `${i || ''},${line}`),
      'a notes column with line breaks': eachLine(
        (line, i) => `${line},${i ? '"one, ""two""\nthree"' : 'notes'}`,
      ),
      'a title and a separator hint': `sep=,\nWalk of 3 May: axes x, y, z\n\n${CLEAN}`,
      comments: `# made by a logger\n${CLEAN.replace('\n1,', '\n# lap, two\n1,')}`,
      'empty rows': CLEAN.replaceAll('\n', '\n\n,,,,,,,\n'),
      'trailing delimiters': CLEAN.replaceAll('\n', ',,\n'),
      'CR LF': CLEAN.replaceAll('\n', '\r\n'),
      'CR alone': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      'a typographic minus': CLEAN.replaceAll('-', '−'),
      'the header repeated': CLEAN.replace('\n2,', `\n${HEADER}\n2,`),
    }),
  )('%s', async (_, content) => {
    const { recording } = await readOne({ 'a.csv': content });
    expect(recording.time).toHaveLength(300);
    for (const row of [0, 1, 157, 299]) {
      expect(sampleAt(recording, row)).toEqual({
        time: row / 100,
        acc: accAt(row / 100),
        gyro: gyroAt(row / 100),
      });
    }
    expect(recording.spans).toEqual([{ start: 0, end: 2.99, label: 'marché' }]);
  });
});

test('a guessed code page is pointed out, and another can be given', async () => {
  const bytes = Buffer.from(CLEAN.replaceAll('marché', '\xe1\xe5\xe3'), 'latin1');
  expect((await readOne({ 'a.csv': bytes })).warnings).toEqual([
    expect.stringMatching(/not UTF-8.*"бег".*--encoding/),
  ]);
  expect(labelsOf((await readOne({ 'a.csv': bytes }, { encoding: 'windows-1251' })).recording)).toEqual([
    'бег',
  ]);
});

test('labels that differ in case or spacing are one label', async () => {
  const text = csvOf(HEADER, (t, i) => [
    t,
    ...accAt(t),
    ...gyroAt(t),
    ['Walking', 'walking ', 'WALKING'][i % 3],
  ]);
  expect((await readOne(text)).recording.spans).toEqual([{ start: 0, end: 2.99, label: 'walking' }]);
});

test('an empty activity is an unlabelled stretch', async () => {
  const text = csvOf(HEADER, (t) => [t, ...accAt(t), ...gyroAt(t), t < 1 ? 'a' : t < 2 ? '' : '__proto__']);
  expect((await readOne(text)).recording.spans).toEqual([
    { start: 0, end: 1, label: 'a' },
    { start: 2, end: 2.99, label: '__proto__' },
  ]);
});

test('every number is read as the nearest double, as Number reads it', async () => {
  const decimal = fc
    .tuple(fc.bigInt(-(10n ** 20n), 10n ** 20n), fc.integer({ min: -30, max: -13 }))
    .map(([digits, power]) => `${digits}e${power}`);
  const shortest = fc.tuple(fc.integer(), fc.integer({ min: 100, max: 1e9 })).map(([a, b]) => String(a / b));
  const cells = fc.sample(fc.oneof(decimal, shortest), { seed: 1, numRuns: 30_000 });
  const text = csvOf('time,acc_x,acc_y,acc_z', (t, i) => [t, cells[i], 0, 0], { count: cells.length });
  const { recording } = await readOne(text, { accUnit: 'm/s2', gravity: 'excluded' });
  expect([...recording.streams.acc[0]]).toEqual(cells.map(Number));
});

test('rows that straddle chunks are read whole, and lines are still counted', async () => {
  const text = plainCsvOf(40_000).replaceAll('\n', '\r\n');
  const expected = Array.from({ length: 40_000 }, (_, i) => gyroAt(i / 100)[2] + 0);
  for (const files of [{ 'a.csv': text }, { 'a.zip': zipOf({ 'a.csv': text }) }]) {
    expect([...(await readOne(files)).recording.streams.gyro[2]]).toEqual(expected);
  }
  expect(await refusal({ 'a.zip': zipOf({ 'a.csv': `${text}400,x,0,0,0,0,0\r\n` }) })).toContain(
    'a.zip/a.csv, line 40002:',
  );
});

test('a last line that was cut short is left out, with a warning', async () => {
  const { recording, warnings } = await readOne(CLEAN.slice(0, -11));
  expect([recording.time.length, warnings]).toEqual([
    299,
    ['Left out line 301, the last, which is cut short.'],
  ]);
});

test.each([
  [
    'a word for a number',
    withLine(212, '2.1,1,"1,2,3",1,1,1,1,a'),
    'walk.csv, line 212: "acc_y" is "1,2,3", which is not a number.',
  ],
  [
    'an infinite value',
    withLine(9, '0.07,1e999,1,1,1,1,1,a'),
    'line 9: "acc_x" is "1e999", which is not a number',
  ],
  [
    'an absurd value',
    withLine(9, '0.07,1,1,10000000000,1,1,1,a'),
    'line 9: "acc_z" is "10000000000", which is too large',
  ],
  [
    'mixed decimal marks',
    withLine(90, '0.88,"1,234",1,1,1,1,1,a'),
    'line 90: "acc_x" is "1,234", but the other numbers have a decimal point',
  ],
  ['a short row', withLine(5, '0.03,1,2'), 'line 5: the row has 3 cells, where 8 were expected'],
  [
    'bare decimal commas',
    CLEAN.replaceAll('.', ','),
    'line 2: the row has 14 cells, where 8 were expected. If its numbers have decimal commas',
  ],
  ['an open quotation mark', withLine(7, '0.05,1,1,1,1,1,1,"a'), 'line 7: a quotation mark opens a cell'],
  [
    'two columns of one name',
    headed('time,acc_x,acc_y,acc_z,acc_x,b,c,d'),
    'both "acc_x" (column 2) and "acc_x" (column 5)',
  ],
  ['a missing axis', headed('time,acc_x,acc_y,a,b,c,d,e'), 'no column for acc_z'],
  ['an empty axis', csvOf('time,acc_x,acc_y,acc_z', (t) => [t, 1, '', 1]), '"acc_y" is empty in every row'],
  ['no rows', `${HEADER}\n`, 'a header but no rows'],
  ['nothing', '', 'the file is empty'],
  ['bytes that are not text', '\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'damaged or not text'],
  [
    'a long label',
    withLine(3, `0.01,1,1,1,1,1,1,${'a'.repeat(81)}`),
    'line 3: the label "aaaaaaaaaaaaaaaaaaaa…" has 81 characters; the limit is 80',
  ],
  ['too many columns', headed(HEADER + ',extra'.repeat(505)), '513 columns; the limit is 512'],
  [
    'a long line',
    withLine(290, `2.88,1,1,1,1,1,1,${' '.repeat(2 ** 20)}marché`),
    'line 290: the line is longer than 1 MiB',
  ],
  ['a first line with no end', 'x'.repeat(3 * 2 ** 20), 'line 1: the line is longer than 1 MiB'],
])('%s is refused with its cause', async (_, text, message) => {
  expect(await refusal(text)).toContain(message);
});

test('unknown headings are offered for mapping, and can be mapped by name or number', async () => {
  const text = headed('when,left,up,front,p,q,r,what');
  expect(await readAll({ 'a.csv': text })).toMatchObject([
    { kind: 'failure', columns: { headings: 'when,left,up,front,p,q,r,what'.split(',') } },
  ]);
  const { recording, columns } = await readOne(text, {
    columns: { time: 'WHEN', acc_x: 'left', acc_y: '3', acc_z: 'front', activity: 'what' },
  });
  expect([sampleAt(recording, 5), labelsOf(recording), columns.roles.acc_y]).toEqual([
    { time: 0.05, acc: accAt(0.05) },
    ['marché'],
    'up',
  ]);
});

test('a mapping can swap columns and leave others out', async () => {
  const { recording } = await readOne(CLEAN, { columns: { acc_x: 'acc_z', acc_z: 'acc_x', activity: '' } });
  expect([sampleAt(recording, 5).acc, labelsOf(recording)]).toEqual([accAt(0.05).reverse(), ['walk']]);
});
