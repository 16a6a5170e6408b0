import { describe, expect, test } from 'vitest';
import { madeUpRecording } from '../../../../support/motion';
import { allRecordings, readSources } from '../read';
import { bytesSource } from '../source';
import { plainCsv } from '../writers/plain-csv';
import { parseIntervals } from './parse';
import { spansOfIntervals, writeIntervals } from './spans';

const NINE_UTC = Date.UTC(2026, 2, 1, 9);
const spansIn = (text, origin = {}) =>
  spansOfIntervals(parseIntervals(text, 'labels.csv'), { seconds: 100, origin }, 'Asia/Tokyo').spans;
const SPANS = [
  { start: 1.5, end: 20, label: 'walking' },
  { start: 20, end: 60, label: 'sitting, then lying' },
];

describe('intervals', () => {
  test.each([
    'start,end,activity\n20,60,"Sitting, then lying"\n1.5,20,walking\n60,70,unknown\n70,80,\n',
    '\ufeffMy labels\r\n\r\nLabel;End (s);Start (s)\r\nWalking;20;1,5\r\nsitting, then lying;60;20\r\n;;\r\n',
    '1.500000\t20.000000\twalking\n\\\t100.0\t200.0\n20.000000\t60.000000\tsitting, then lying\n70.0\t70.0\ta clap\n',
  ])('are read from CSV, a spreadsheet and Audacity (%#)', (text) => expect(spansIn(text)).toEqual(SPANS));

  test.each([
    ['2026-03-01T10:00:01.5+01:00,2026-03-01T09:00:20Z', { startedAt: NINE_UTC }],
    ['2026-03-01 10:00:01.5,2026-03-01 10:00:20', { startedAt: NINE_UTC, utcOffsetMinutes: 60 }],
    ['2026-03-01T18:00:01.5,2026-03-01T18:00:20', { startedAt: NINE_UTC }],
    ['2026-03-01T09:00:01.5+05:00,2026-03-01T09:00:20', { localStartedAt: NINE_UTC }],
  ])('may be clock times: %s', (times, origin) =>
    expect(spansIn(`start,end,activity\n${times},walking`, origin)).toEqual([SPANS[0]]),
  );

  test('that overlap, are reversed or lie outside are each named with their line', () => {
    const text =
      'start,end,activity\n0,10,"a\nb"\n\n5,15,b\n30,20,c\n90,120,d\n2026-03-01T09:00Z,2026-03-01T09:01Z,e';
    expect(() => spansIn(text)).toThrow(
      /line 5: it overlaps the interval of line 2.\n.*line 6: it is reversed.*\n.*line 7: .*outside.*\n.*line 8: .*no clock/,
    );
  });

  test.each([
    ['start,end,activity\n1:21,2:00,a', 'line 2: "1:21" is neither seconds nor a time'],
    ['start,end,activity\n#VALUE!,2,a\n2,3,b', 'line 2: "#VALUE!"'],
    ['n/a\t2\ta\n2\t3\tb', 'line 1: "n/a"'],
    ['start,end,activity\n1,5,2,5,a', 'line 2: the row has 5 cells'],
    [`start,end,activity\n1,2,${'a'.repeat(81)}`, 'line 2: the label'],
    [`start,end,activity\n${'1,2,a\n'.repeat(100_001)}`, 'more than 100,000 intervals'],
    ['time,x,y,z\n0,1,2,3', 'no intervals were found'],
  ])('that cannot be read get their cause (%#)', (text, cause) => expect(() => spansIn(text)).toThrow(cause));
});

describe('a model’s labels', () => {
  const spans = [
    { start: 0, end: 2, label: '=walking', labelledBy: 'model' },
    { start: 2, end: 5, label: '=walking' },
  ];

  test('keep their mark through intervals, which have the column only for them', () => {
    expect(spansIn([...writeIntervals([{ spans }])].join(''))).toEqual(spans);
    expect([...writeIntervals([{ spans: [spans[1]] }])].join('')).toBe("start,end,activity\n2,5,'=walking\n");
  });

  test('keep it through plain CSV', async () => {
    const recording = { ...madeUpRecording('walking', { seconds: 5 }), spans };
    const [read] = await allRecordings(
      readSources([bytesSource([...plainCsv([recording])].join(''), 'a.csv')]),
    );
    expect([read.spans, read.streams]).toEqual([spans, recording.streams]);
    expect([...plainCsv([{ ...recording, spans: [spans[1]] }])][0]).not.toContain('labelled_by');
  });
});
