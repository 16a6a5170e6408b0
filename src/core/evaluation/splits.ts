import { InputError } from '../base/errors';
import { groupBy, range } from '../math/arrays';
import { Random } from '../math/random';
import { mainLabelOf } from '../recording/label-seconds';
import { labelsOf, type Recording } from '../recording/recording';
import { groupDuplicates } from '../training/checks/fingerprint';
import type { Trial } from '../training/trials';
import type { Split } from './evaluation';

export interface Fold {
  train: Trial[];
  test: Trial[];
}

export interface Folds {
  folds: Fold[];
  warnings: string[];
}

interface Request {
  recordings: readonly Recording[];
  trials: Trial[];
  count?: number;
  random: Random;
  /** Labels that a base model knows already, and which therefore need no trial in training. */
  known: readonly string[];
}

const DEFAULT_FOLDS = 5;
const HELD_OUT_TIME_SHARE = 0.2;

/** Deals groups of trials out in turn. Trials in no group are always trained on. */
function deal(groups: Trial[][], trials: Trial[], count: number): Fold[] {
  return range(Math.min(count, groups.length)).map((fold) => {
    const test = new Set(groups.filter((_, place) => place % count === fold).flat());
    return {
      train: trials.filter((trial) => !test.has(trial)),
      test: trials.filter((trial) => test.has(trial)),
    };
  });
}

/** Folds rest on the recordings alone, so every recipe and window length gets the same ones. */
function byTrial({ recordings, trials, count = DEFAULT_FOLDS, random, known }: Request): Folds {
  // Copies of a recording stay together, or each would be tested on a model that had seen it.
  const groups = groupDuplicates(recordings).filter(([first]) => recordings[first].spans.length > 0);
  const labelsIn = ([first]: number[]) =>
    labelsOf(recordings[first]).filter((label) => !known.includes(label));
  const uses = groupBy(groups.flatMap(labelsIn), (label) => label);
  const lonely = [...uses].filter(([, { length }]) => length === 1).map(([label]) => label);
  const testable = groups.filter((group) => !labelsIn(group).some((label) => lonely.includes(label)));
  if (testable.length < 2) {
    throw new InputError(
      'No trial can be held out, because an activity needs two: one to learn from and one to test on. Record another trial of each, or split by time.',
    );
  }
  const strata = [...groupBy(testable, ([first]) => mainLabelOf(recordings[first])).values()];
  const dealt = strata
    .flatMap((stratum) => random.shuffled(stratum))
    .map((group) => group.map((i) => trials[i]));
  return {
    folds: deal(dealt, trials, count),
    warnings: lonely.map(
      (label) => `"${label}" has one trial, which was trained on and could not be tested.`,
    ),
  };
}

function bySubject({ trials, count, random }: Request): Folds {
  const labelled = trials.filter((trial) => trial.labels.some((label) => label !== null));
  // P0, p0 and "P 0" are one person, who must not be on both sides.
  const spellings = groupBy(
    [...new Set(labelled.flatMap(({ subject }) => subject ?? []))].sort(),
    (subject) => subject.normalize('NFKC').toLowerCase().replace(/\s+/g, ''),
  );
  const alike = [...spellings.values()].filter(({ length }) => length > 1);
  const subjects = groupBy(
    labelled,
    ({ subject }) => alike.find((names) => names.includes(subject!))?.[0] ?? subject,
  );
  const joined = alike.map(
    (names) =>
      `The subjects ${names.map((name) => `"${name}"`).join(' and ')} differ only in case or spacing, so they are held out together.`,
  );
  const nameless = subjects.get(null)?.length ?? 0;
  subjects.delete(null);
  if (subjects.size < 2) {
    throw new InputError(
      `A split by subject needs two subjects or more, and these recordings name ${subjects.size === 0 ? 'none' : 'one'}. ${[...joined, 'Give each recording its subject, or split by trial.'].join(' ')}`,
    );
  }
  const groups = [...subjects.keys()].sort().map((subject) => subjects.get(subject)!);
  return {
    folds: deal(count === undefined ? groups : random.shuffled(groups), trials, count ?? groups.length),
    warnings: [
      ...joined,
      ...(nameless > 0
        ? [`${nameless} of the recordings name no subject. They were trained on and never tested.`]
        : []),
    ],
  };
}

function framesWhere(trials: readonly Trial[], keep: (trial: Trial, frame: number) => boolean): Trial[] {
  const parts = trials.map((trial) => {
    const kept = range(trial.frames.length).filter((frame) => keep(trial, frame));
    return { ...trial, frames: kept.map((i) => trial.frames[i]), labels: kept.map((i) => trial.labels[i]) };
  });
  return parts.filter((part) => part.frames.length > 0);
}

/** Holds out the end of each file, or with a number of folds each stretch of it in turn. */
function byTime({ recordings, trials, count }: Request): Folds {
  const fileOf = ({ recording }: Trial) => {
    const { part, path } = recordings[recording].origin;
    return part === undefined ? recording : path;
  };
  const places = new Map<Trial, { before: number; total: number }>();
  for (const parts of groupBy(trials, fileOf).values()) {
    const total = parts.reduce((frames, part) => frames + part.frames.length, 0);
    let before = 0;
    for (const part of parts) {
      places.set(part, { before, total });
      before += part.frames.length;
    }
  }
  const stretches = count
    ? range(count).map((i) => [i / count, (i + 1) / count])
    : [[1 - HELD_OUT_TIME_SHARE, 1]];
  const folds = stretches.map(([from, to]) => {
    const test = framesWhere(trials, (trial, frame) => {
      const { before, total } = places.get(trial)!;
      return before + frame >= Math.floor(from * total) && before + frame < Math.floor(to * total);
    });
    const held = new Map(test.map(({ recording, frames }) => [recording, frames]));
    // A window that overlaps the held-out stretch belongs to neither side.
    const train = framesWhere(trials, ({ recording, frames }, frame) => {
      const out = held.get(recording);
      return !out || frames[frame].end <= out[0].start || frames[frame].start >= out[out.length - 1].end;
    });
    return { train, test };
  });
  return { folds, warnings: ['A split by time tests on the same people and sittings that it trained on.'] };
}

function byWindow({ trials, count = DEFAULT_FOLDS, random }: Request): Folds {
  const places = new Map(trials.map((trial) => [trial, random.shuffled(range(trial.frames.length))]));
  const foldOf = (trial: Trial, frame: number) => (places.get(trial)![frame] + trial.recording) % count;
  return {
    folds: range(count).map((fold) => ({
      train: framesWhere(trials, (trial, frame) => foldOf(trial, frame) !== fold),
      test: framesWhere(trials, (trial, frame) => foldOf(trial, frame) === fold),
    })),
    warnings: [
      'A split by window flatters: test windows overlap the windows that were trained on. Report a split by trial or by subject instead.',
    ],
  };
}

const SPLITTERS = { trial: byTrial, subject: bySubject, time: byTime, window: byWindow };

export function splitTrials(split: Split, request: Omit<Request, 'random'> & { seed: number }): Folds {
  const { count, seed } = request;
  if (!Object.hasOwn(SPLITTERS, split)) {
    throw new InputError(`There is no split "${split}". Use one of: ${Object.keys(SPLITTERS).join(', ')}.`);
  }
  if (count !== undefined && !(Number.isInteger(count) && count >= 2 && count <= 1000)) {
    throw new InputError(`The number of folds is ${count}. Use a whole number from 2 to 1000.`);
  }
  return SPLITTERS[split]({ ...request, random: new Random(seed) });
}
