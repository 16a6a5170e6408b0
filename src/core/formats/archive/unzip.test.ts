import { expect, test } from 'vitest';
import { plainCsvOf, readAll, readTrials, refusal, zipOf } from '../../../../support/format-samples';
import { readSources } from '../read';

const CSV = plainCsvOf();

/** A zip whose directory declares another unpacked size for each entry. */
function declaring(size, files) {
  const zip = Buffer.from(zipOf(files));
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 1))
    zip.writeUInt32LE(size, at + 24);
  return zip;
}

test('a zip of zips is read in natural order, each with its path', async () => {
  const inner = zipOf({
    'walk10.csv': CSV,
    'walk2.csv': CSV,
    'README.txt': 'Recorded outdoors.',
    'photo.jpg': 'x',
  });
  const trials = await readTrials({ 'all.zip': zipOf({ 'day/one.zip': inner }) });
  expect(trials.map(({ recording }) => recording.origin.path)).toEqual([
    'all.zip/day/one.zip/walk2.csv',
    'all.zip/day/one.zip/walk10.csv',
  ]);
});

test('one bad file is named, and the rest are read', async () => {
  const results = await readAll({
    'a.zip': zipOf({ '1.csv': CSV, '2.csv': 'nonsense', '3.zip': 'PK', '4.csv': CSV }),
    'b.csv': CSV,
  });
  expect(results.map((result) => result.path ?? result.kind)).toEqual([
    'recording',
    'a.zip/2.csv',
    'a.zip/3.zip',
    'recording',
    'recording',
  ]);
});

test.each([
  [
    'is nested three deep',
    () => zipOf({ 'b.zip': zipOf({ 'c.zip': zipOf({ 'a.csv': CSV }) }) }),
    'a.zip/b.zip/c.zip: zips are nested more than 2 deep',
  ],
  [
    'holds too many entries',
    () => zipOf(Object.fromEntries(Array.from({ length: 50_001 }, (_, i) => [`${i}`, new Uint8Array(0)])), 0),
    'more than 50,000 files',
  ],
  ['declares over 4 GiB', () => declaring(3 * 2 ** 30, { 'a.csv': CSV, 'b.csv': CSV }), 'larger than 4 GiB'],
  [
    'holds more than it declares',
    () => declaring(1000, { 'a.csv': CSV + '\n'.repeat(2 ** 24) }),
    'not what the zip declares',
  ],
  ['holds less than it declares', () => declaring(2 ** 30, { 'a.csv': CSV }), 'not what the zip declares'],
  ['is cut short', () => zipOf({ 'a.csv': CSV }).subarray(0, 900), 'a.zip: the zip is damaged or cut short'],
  [
    'has one digit changed',
    () =>
      Buffer.from(
        Buffer.from(zipOf({ 'a.csv': CSV }, 0))
          .toString('latin1')
          .replace('1.6829', '1.6828'),
        'latin1',
      ),
    'damaged',
  ],
  ['holds no data', () => zipOf({ 'photo.jpg': 'x' }), 'holds no CSV, text or JSON'],
  ['is a workbook', () => zipOf({ 'xl/workbook.xml': '' }), 'Save it as CSV'],
])('a zip that %s is refused', async (_, make, message) => {
  expect(await refusal({ 'a.zip': make() })).toContain(message);
});

test.each([
  ['a.csv', 4 * 2 ** 30 + 1, 'larger than 4 GiB'],
  ['a.json', 400 * 2 ** 20 + 1, 'larger than 400 MiB'],
])('%s of %d bytes is refused before it is read', async (path, size, message) => {
  let bytesRead = 0;
  const read = async (start, end) => new Uint8Array(end - start).fill(32, 0, (bytesRead += end - start));
  expect((await readSources([{ path, size, read }]).next()).value.message).toContain(message);
  expect(bytesRead).toBeLessThan(2 ** 21);
});

test.each([
  ['is nested too deep', '['.repeat(65) + ']'.repeat(65), 'nested more than 64 deep'],
  ['is cut short', '[\n{"a": 1},\n{"a":', 'a.json, line 3: it is not valid JSON'],
  [
    'has a stray word',
    `[${'\n{"a": 1},'.repeat(5)}\n{"a": NaN}${',\n{"a": 1}'.repeat(5)}]`,
    'a.json, line 7: it is not valid JSON',
  ],
  ['is a model', '{"format": "kinemark-model"}', 'it is a model, not a recording'],
])('JSON that %s is refused', async (_, text, message) => {
  expect(await refusal({ 'a.json': text })).toContain(message);
});
