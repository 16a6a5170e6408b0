import { useMemo } from 'react';
import { create } from 'zustand';
import type { Split } from '../../core/evaluation/evaluation';
import type { Settings } from '../../core/model/settings';
import { DEFAULT_RECIPE, recipeInfo, RECIPES } from '../../core/recipes/catalog';
import { labelsOf } from '../../core/recording/recording';
import { STARTER_ID, type RecordingEntry, type TrainingPlan } from '../../platform/storage/entries';
import type { Method } from '../../worker/training.worker';
import { alphabetically } from '../format';
import { useNarrowed } from './narrowing';
import { forgetFault } from './training';

export interface MethodChoices {
  split: Split | 'test' | null;
  /** 0 leaves it to the split. */
  folds: number;
}

/** What the user has chosen on the Train screen. Null leaves a choice to be made from the library. */
export interface Choices extends MethodChoices {
  recipe: string | null;
  /** For each recipe, those that have been changed. */
  settings: Partial<Record<string, Settings>>;
  leftOut: string[] | null;
  fromStarter: boolean | null;
}

export const useChoices = create<Choices>(() => ({
  recipe: null,
  settings: {},
  leftOut: null,
  fromStarter: null,
  split: null,
  folds: 0,
}));

useChoices.subscribe(forgetFault);

/** What is ticked stays, unless the change is between activities and gestures. */
export function chooseRecipe(recipe: string, { plan }: Pick<Setup, 'plan'>): void {
  const isAlike = recipeInfo(recipe).capture === recipeInfo(plan.recipe).capture;
  useChoices.setState(({ leftOut }) => ({ recipe, leftOut: isAlike ? leftOut : null }));
}

export const chooseSettings = (recipe: string, own: Settings) =>
  useChoices.setState(({ settings }) => ({ recipe, settings: { ...settings, [recipe]: own } }));

export interface Tally {
  label: string;
  trials: number;
  seconds: number;
  gesture: boolean;
}

function tally(trials: RecordingEntry[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const trial of trials) {
    const { start = 0, end = Infinity } = trial.trim ?? {};
    for (const label of labelsOf(trial)) {
      const sum = tallies.get(label) ?? { label, trials: 0, seconds: 0, gesture: true };
      for (const span of trial.spans.filter((other) => other.label === label)) {
        sum.seconds += Math.max(Math.min(span.end, end) - Math.max(span.start, start), 0);
      }
      tallies.set(label, { ...sum, trials: sum.trials + 1, gesture: sum.gesture && trial.gesture });
    }
  }
  return [...tallies.values()].sort((a, b) => alphabetically(a.label, b.label));
}

export interface Setup {
  tallies: Tally[];
  plan: TrainingPlan;
  method: Method;
  testCount: number;
}

/** Whether these are a study's trials, with every activity done by two people or more. */
function suitsTestByPerson(trials: RecordingEntry[], labels: string[]): boolean {
  const peopleDoing = (label: string) =>
    new Set(trials.filter((trial) => labelsOf(trial).includes(label)).map(({ subject }) => subject)).size;
  return (
    trials.length > 0 &&
    trials.every(({ origin, subject }) => origin.study !== undefined && subject !== null) &&
    labels.every((label) => peopleDoing(label) > 1)
  );
}

/** Fills in what the user has left open, so that one tap on Train does the sensible thing. */
export function setUp(recordings: RecordingEntry[], choices: Choices): Setup {
  // Oldest first, so that the last is what was recorded last.
  const usable = recordings
    .filter(({ status, spans }) => status !== 'recording' && spans.length > 0)
    .reverse();
  const trials = usable.filter(({ role }) => role === 'trial');
  const tallies = tally(trials);

  const forGestures = RECIPES.find(({ capture }) => capture === 'burst');
  const recipe = recipeInfo(
    choices.recipe ?? (trials.at(-1)?.gesture && forGestures ? forGestures.name : DEFAULT_RECIPE),
  );
  // Gestures and activities do not belong in one model. Imported files do not say which they are.
  const misfits = tallies.filter(({ gesture }) => gesture !== (recipe.capture === 'burst'));
  const leftOut =
    choices.leftOut ?? (misfits.length < tallies.length ? misfits.map(({ label }) => label) : []);
  const wanted = (entry: RecordingEntry) => entry.spans.some(({ label }) => !leftOut.includes(label));

  const learned = tallies.filter(({ label }) => !leftOut.includes(label));
  const settings = choices.settings[recipe.name] ?? {};
  // Someone who has only recorded their own moves does not expect walking to be forgotten.
  const isOwn = trials.filter(wanted).every(({ taught }) => taught) && Object.keys(settings).length === 0;
  const fromStarter = recipe.adapts && (choices.fromStarter ?? (learned.length === 1 || isOwn));
  const tests = usable.filter((entry) => entry.role === 'test' && wanted(entry)).map(({ id }) => id);
  const split = choices.split === 'test' ? undefined : (choices.split ?? undefined);
  const byPerson = suitsTestByPerson(
    trials.filter(wanted),
    learned.map(({ label }) => label),
  );
  return {
    tallies,
    testCount: tests.length,
    plan: {
      recipe: recipe.name,
      settings,
      recordingIds: trials.filter(wanted).map(({ id }) => id),
      leftOut,
      ...(fromStarter && { baseId: STARTER_ID }),
    },
    method:
      !split && tests.length > 0
        ? { testIds: tests }
        : {
            split: split ?? (byPerson ? 'subject' : undefined),
            folds: choices.folds || undefined,
            testIds: [],
          },
  };
}

/** `method` takes the place of Train's own choice of test. */
export function useSetup(method?: MethodChoices): Setup {
  const { recordings } = useNarrowed();
  const choices = useChoices();
  return useMemo(() => setUp(recordings, { ...choices, ...method }), [recordings, choices, method]);
}
