import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCsvOf, readAll, samplesOfEachFormat } from '../../../support/format-samples';
import { readSources } from './read';
import { bytesSource } from './source';

// prettier-ignore
const TOKENS = [',', ';', '\t', '"', '\n', '\r', '\0', '-', '.', 'e', 'E+18', '1e308', 'NaN', '9'.repeat(25), '[', '}', 'null', ':', '\xff\xfe', ' ', '#', 'x', '0'];

const place = fc.nat(1e6);
const edit = fc.oneof(
  fc.tuple(place, fc.constantFrom(...TOKENS), fc.nat(3)).map(
    ([at, token, cut]) =>
      (text) =>
        text.slice(0, at % text.length) + token + text.slice((at % text.length) + cut),
  ),
  fc.tuple(place, fc.nat(400)).map(
    ([at, cut]) =>
      (text) =>
        text.slice(0, at % text.length) + text.slice((at % text.length) + cut),
  ),
  fc.tuple(place, place).map(
    ([at, from]) =>
      (text) =>
        text.slice(0, at % text.length) + text.slice(from % text.length),
  ),
  fc.tuple(fc.constantFrom(...'0125,.-xz\n'), fc.constantFrom(...TOKENS, '')).map(
    ([old, token]) =>
      (text) =>
        text.replaceAll(old, token),
  ),
  place.map((at) => (text) => text.slice(0, at % text.length)),
);

function expectSound({ time, streams, spans }) {
  expect(time[0]).toBe(0);
  expect(time.every((seconds, i) => Number.isFinite(seconds) && (i === 0 || seconds > time[i - 1]))).toBe(
    true,
  );
  expect(Object.keys(streams)).not.toEqual([]);
  expect(
    Object.values(streams)
      .flat()
      .every((axis) => axis.length === time.length && axis.every(Number.isFinite)),
  ).toBe(true);
  expect(spans.every(({ start, end }, i) => start <= end && start >= (spans[i - 1]?.end ?? 0))).toBe(true);
}

test.each(Object.entries(samplesOfEachFormat()))(
  'mutated %s gives finite values or a clear error',
  async (_, files) => {
    const paths = Object.keys(files);
    const property = fc.asyncProperty(
      fc.constantFrom(...paths),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async (path, edits) => {
        const mutated = edits.reduce(
          (text, change) => change(text),
          Buffer.from(files[path]).toString('latin1'),
        );
        const results = await readAll({ ...files, [path]: Buffer.from(mutated, 'latin1') });
        expect(results).not.toEqual([]);
        for (const result of results) {
          if (result.kind === 'recording') expectSound(result.recording);
          else {
            expect(result.message).toContain(path.split('/')[0]);
            // The wordings for a fault that the readers did not foresee.
            expect(result.message).not.toMatch(/could not be read|not enough memory/);
          }
        }
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 300 });
  },
);

test('progress rises to the whole', async () => {
  const shares = [];
  const sources = ['a.csv', 'b.csv'].map((name) => bytesSource(plainCsvOf(), name));
  for await (const result of readSources(sources, { onProgress: ({ share }) => shares.push(share) }))
    expect(result.kind).toBe('recording');
  expect(shares).toEqual([expect.closeTo(0.5), expect.closeTo(1)]);
});

test("a short trial's arrays are its own, so that storing one does not store the whole file", async () => {
  const [{ recording }] = await readAll({ 'a.csv': plainCsvOf(1000) });
  expect([recording.time.buffer.byteLength, recording.streams.gyro[2].buffer.byteLength]).toEqual([
    8000, 8000,
  ]);
});
