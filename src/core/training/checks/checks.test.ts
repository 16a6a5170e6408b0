import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../../support/motion';
import { emptyStream } from '../../recording/samples';
import { checkData } from './checks';
import { evaluate } from '../../evaluation/evaluate';

const SOUND = madeUpTrials(['standing', 'walking'], 4);
const relabelled = (trial, label) => ({ ...trial, spans: [{ ...trial.spans[0], label }] });
const brief = (findings) => findings.map(({ kind, recordings }) => [kind, ...recordings]);

test('sound data has no findings', () => {
  expect(checkData(SOUND, [madeUpRecording('walking', { seed: 9 })])).toEqual([]);
});

test('a copy is found under another name and with fewer digits, in training or in the test set', () => {
  const acc = SOUND[5].streams.acc.map((axis) => axis.map((value) => Number(value.toFixed(4))));
  const copy = { ...SOUND[5], name: 'other.csv', streams: { acc } };
  expect(brief(checkData([...SOUND, copy]))).toEqual([['duplicate', 5, 8]]);
  expect(brief(checkData(SOUND, [copy]))).toEqual([['test-in-training', 5, 8]]);
});

test('two trials of a phone that Chrome rounds to nothing are not copies', () => {
  const flat = madeUpTrials(['still'], 2).map((trial) => ({
    ...trial,
    streams: { acc: emptyStream(trial.time.length) },
  }));
  expect(checkData([...SOUND, ...flat])).toEqual([]);
});

test('gaps, low rates and scarce labels are found', () => {
  const walk = madeUpRecording('walking', { seed: 9 });
  const gapped = { ...walk, time: walk.time.map((time) => (time > 5 ? time + 2 : time)) };
  const findings = checkData([...SOUND, gapped, madeUpRecording('jumping', { rateHz: 10 })]);
  expect(brief(findings)).toEqual([
    ['little-data', 9],
    ['gap', 8],
    ['low-rate', 9],
  ]);
  expect(findings[1].message).toBe('walking-9.csv has a gap of 2.0 s in all.');
});

test('labels that are swapped throughout are found by what their names mean', () => {
  const swapped = SOUND.map((trial, i) => relabelled(trial, i < 4 ? 'walking' : 'standing'));
  expect(brief(checkData(swapped))).toEqual(SOUND.map((_, i) => ['mislabelled', i]));
});

test("under any other name, a trial is found by how it differs from its label's others", () => {
  const rowing = [...SOUND.slice(3), madeUpRecording('walking', { seed: 9 })].map((trial) =>
    relabelled(trial, 'rowing'),
  );
  expect(brief(checkData(rowing))).toEqual([['mislabelled', 0]]);
});

test('evaluation finds a trial that is as lively as its label but looks like another', async () => {
  const odd = relabelled(madeUpRecording('jumping', { seed: 9 }), 'walking');
  const { findings, warnings } = await evaluate([...madeUpTrials(['walking', 'jumping'], 8), odd]);
  expect(brief(findings)).toEqual([['mislabelled', 16]]);
  expect(warnings).toEqual([expect.stringContaining('labelled "walking" but looks like "jumping"')]);
});
