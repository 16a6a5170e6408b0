import { groupBy, range, sum } from '../../math/arrays';
import { secondsByLabel } from '../../recording/label-seconds';
import {
  gapsOf,
  labelsOf,
  LOW_RATE_HZ,
  rateHzOf,
  secondsOf,
  streamsOf,
  titleOf,
  type Recording,
} from '../../recording/recording';
import type { Finding } from './finding';
import { groupDuplicates } from './fingerprint';
import { findMislabelled } from './mislabelled';

const ENOUGH_SECONDS = 10;

function findCopies(all: readonly Recording[], firstTest: number): Finding[] {
  return groupDuplicates(all).flatMap(([original, ...copies]) =>
    copies.map((copy): Finding => {
      const [first, second] = [titleOf(all[original]), titleOf(all[copy])];
      const recordings = [original, copy];
      if (original >= firstTest || copy < firstTest) {
        const [before, now] = recordings.map((place) =>
          labelsOf(all[place])
            .map((label) => `"${label}"`)
            .join(', '),
        );
        const clash =
          before && now && before !== now ? `, but one is labelled ${before} and the other ${now}` : '';
        const message = `${second} is a duplicate of ${first}: the samples are the same${clash}.`;
        return { kind: 'duplicate', message, recordings };
      }
      const message = `The test recording ${second} is a duplicate of ${first}, which is also in training, so it flatters the result.`;
      return { kind: 'test-in-training', message, recordings };
    }),
  );
}

function findPoorSampling(recording: Recording, place: number): Finding[] {
  const findings: Finding[] = [];
  const add = (kind: Finding['kind'], text: string) =>
    findings.push({ kind, message: `${titleOf(recording)} ${text}`, recordings: [place] });
  const axes = streamsOf(recording.streams).flatMap((name) => [...recording.streams[name]!]);
  // Chrome's rounding makes a phone on a table read nothing at all.
  const mayBeFlat = labelsOf(recording).join() === 'still';
  if (!mayBeFlat && axes.every((axis) => axis.every((value) => value === 0)))
    add('no-signal', 'has signals that are all zero, so there is no motion in it to learn.');
  const gaps = gapsOf(recording);
  const lost = sum(gaps.map(({ start, end }) => end - start)).toFixed(1);
  if (gaps.length > 0)
    add('gap', `has ${gaps.length === 1 ? 'a gap' : `${gaps.length} gaps`} of ${lost} s in all.`);
  const rateHz = rateHzOf(recording);
  if (rateHz < LOW_RATE_HZ && secondsOf(recording) > 0) {
    add(
      'low-rate',
      `has a low rate of ${rateHz.toFixed(0)} Hz. Under ${LOW_RATE_HZ} Hz, quick motion is lost.`,
    );
  }
  return findings;
}

function findScarceLabels(recordings: readonly Recording[]): Finding[] {
  const uses = range(recordings.length).flatMap((place) =>
    labelsOf(recordings[place]).map((label) => ({ label, place })),
  );
  const holders = groupBy(uses, ({ label }) => label);
  return secondsByLabel(recordings.flatMap(({ spans }) => spans)).flatMap(([label, seconds]): Finding[] => {
    const places = holders.get(label)!.map(({ place }) => place);
    // Gestures are short, so a handful of trials is enough whatever their length.
    if (places.length >= 5 || (places.length > 1 && seconds >= ENOUGH_SECONDS)) return [];
    const trials = places.length === 1 ? 'one trial' : `${places.length} trials`;
    const message = `"${label}" has too little data: ${trials}, ${seconds.toFixed(0)} s. Aim for three trials of 10 s.`;
    return [{ kind: 'little-data', message, recordings: places }];
  });
}

/** What can be seen to be wrong without training anything. */
export function checkData(recordings: readonly Recording[], test: readonly Recording[] = []): Finding[] {
  const all = [...recordings, ...test];
  return [
    ...findCopies(all, recordings.length),
    ...findMislabelled(all),
    ...findScarceLabels(recordings),
    ...all.flatMap(findPoorSampling),
  ];
}

const MOST_TOLD_OF_A_KIND = 10;

/** The same, for a model to keep. Training has its own words for too little data, which depend on the recipe. */
export function warnOfData(recordings: readonly Recording[]): string[] {
  const findings = checkData(recordings).filter(({ kind }) => kind !== 'little-data');
  return [...groupBy(findings, ({ kind }) => kind).values()].flatMap((own) => {
    const told = own.slice(0, MOST_TOLD_OF_A_KIND).map(({ message }) => message);
    const untold = own.length - told.length;
    return untold > 0 ? [...told, `The same goes for ${untold} more, which an evaluation lists.`] : told;
  });
}
