import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { madeUpRecording } from '../../../../support/motion';
import { exportRecordings } from '../export';
import { readSources } from '../read';
import { bytesSource } from '../source';
import { plainCsv } from '../writers/plain-csv';

const DETAILS = {
  startedAt: Date.UTC(2025, 2, 1, 9, 30, 10),
  consentedAt: Date.UTC(2025, 2, 1, 9, 29, 0, 123),
  position: '6" pouch; left',
  device: 'iOS',
  study: '=Gait, 歩く',
  notes: 'Windy.\n"Very" windy.',
};
const walk = (options = {}) => madeUpRecording('walking', { seconds: 3, subject: 'ann', ...options });
const described = (options = {}) => ({
  ...walk(options),
  origin: { format: 'phone', ...DETAILS },
  trim: { start: 1, end: 2.5 },
});
const zipOf = (recordings, format = 'plain-csv') =>
  Buffer.concat(exportRecordings(recordings, format, { manifest: true }).chunks);

async function read(files, overrides?) {
  const results = [];
  const sources = files.map(([path, content]) => bytesSource(content, path));
  for await (const result of readSources(sources, { overrides })) results.push(result);
  return results;
}
const beside = (manifest, overrides?, csv = [...plainCsv([walk()])].join('')) =>
  read(
    [
      ['d/a.csv', csv],
      ['d/manifest.csv', manifest],
    ],
    overrides,
  );

describe('a manifest', () => {
  it.each(['plain-csv', 'sensor-logger', 'edge-impulse'])(
    'brings every detail back from %s',
    async (format) => {
      const [{ recording }, ...rest] = await read([['a.zip', zipOf([described()], format)]]);
      expect(rest).toEqual([]);
      expect(recording).toMatchObject({
        subject: 'ann',
        origin: DETAILS,
        trim: { start: 1, end: 2.5 },
        spans: [{ label: 'walking' }],
      });
    },
  );

  it('does so from the unzipped folder, whatever the recordings are called', async () => {
    const files = unzipSync(
      zipOf(['manifest', 'notes', 'a', 'a'].map((name, seed) => described({ name, seed }))),
    );
    const results = await read(Object.entries(files).map(([name, bytes]) => [`d/${name}`, bytes]));
    expect(results.map(({ recording, warnings }) => [recording.origin.notes, warnings])).toEqual(
      Array(4).fill([DETAILS.notes, []]),
    );
  });

  it('speaks only for its own zip, though another has the same name', async () => {
    const results = await read(['ann', 'bob'].map((subject) => ['a.zip', zipOf([walk({ subject })])]));
    expect(results.map(({ recording }) => recording.subject)).toEqual(['ann', 'bob']);
  });

  it('is read after a spreadsheet has saved it', async () => {
    const [{ recording, warnings }] = await beside(
      '\ufeffTrim_End;File;position;Started at\r\n2,5;./a.csv;6" pouch;2025-03-01 09:30:10\r\n;;;\r\n',
    );
    expect([recording.trim, warnings]).toEqual([{ start: 0, end: 2.5 }, []]);
    expect(recording.origin).toMatchObject({ position: '6" pouch', startedAt: DETAILS.startedAt });
  });

  it('outranks the file, saying so, and yields to a flag', async () => {
    const manifest = 'file,activity,subject\na.csv,Hiking,bob';
    const [{ recording, warnings }] = await beside(manifest);
    expect([recording.spans[0].label, recording.subject, warnings.length]).toEqual(['hiking', 'bob', 2]);
    const [flagged] = await beside(manifest, { label: 'x', subject: 'y' });
    expect([flagged.recording.spans[0].label, flagged.recording.subject]).toEqual(['x', 'y']);
  });

  it('leaves several labels alone, and dates each trial of a file', async () => {
    const csv = [...plainCsv([walk(), madeUpRecording('jumping', { seconds: 3 })], [0, 10])].join('');
    const results = await beside('file,activity,started_at\na.csv,walking; jumping,1970-01-02', {}, csv);
    expect(results.map(({ recording }) => [recording.spans[0].label, recording.origin.startedAt])).toEqual([
      ['walking', 86_400_000],
      ['jumping', 86_410_000],
    ]);
  });

  it('names what it cannot use, and the rest still counts', async () => {
    const [{ recording, warnings }] = await beside(
      'file,started_at,trim_start,notes\na.csv,2025-02-30,7,ok\ngone.csv',
    );
    expect([recording.origin.startedAt, recording.trim, recording.origin.notes]).toEqual([
      undefined,
      undefined,
      'ok',
    ]);
    expect(warnings.join('\n')).toMatch(/trim would leave nothing[^]*"2025-02-30"[^]*"gone.csv", not found/);
  });
});

it("dates a file in a zip by its recording's start, where a zip can hold that", () => {
  const dateOf = (startedAt) => {
    const zip = zipOf([{ ...walk(), origin: { format: 'phone', startedAt } }]);
    const day = zip.readUInt16LE(zip.lastIndexOf('PK\x01\x02') + 14);
    return [1980 + (day >> 9), (day >> 5) & 15, day & 31];
  };
  expect(dateOf(new Date(2025, 2, 14, 12).getTime())).toEqual([2025, 3, 14]);
  for (const startedAt of [undefined, 5, 8e15]) expect(dateOf(startedAt)).toEqual([2000, 1, 1]);
});
