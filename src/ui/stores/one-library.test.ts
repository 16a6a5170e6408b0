// Plays random sequences of what a person can do, all in one library. KINEMARK_SEEDS=4,5 gives it other seeds.
import { expect, test } from 'vitest';
import { oneOf, type Repertoire } from '../../../support/person/action';
import { App } from '../../../support/person/app';
import * as library from '../../../support/person/library';
import * as teaching from '../../../support/person/teaching';
import { Random } from '../../core/math/random';
import { recipeInfo } from '../../core/recipes/catalog';
import { labelsOf } from '../../core/recording/recording';

const REPERTOIRES: Repertoire[] = [teaching, library];
const ACTIONS = REPERTOIRES.flatMap(({ actions }) => actions);
const CLAIMS = REPERTOIRES.flatMap(({ claims }) => claims);
const SEEDS = (process.env.KINEMARK_SEEDS ?? '1,2').split(',').map(Number);
const STEPS = 2 * ACTIONS.length;

const byId = (entries) => Object.fromEntries(entries.map((entry) => [entry.id, entry]));

/** What its owner has, and has chosen. A run that is going is only its corrections so far. */
function stateOf(app) {
  const { models, choices, studies } = app.stores.useLibrary.getState();
  const steady = (entry) => ({ ...entry, changedAt: 0, undecided: entry.undecided || undefined });
  const recordings = app.everything.map((entry) => {
    const { id, spans, gestureCorrections } = entry;
    return entry.status === 'recording' ? { id, spans, gestureCorrections } : steady(entry);
  });
  return { recordings: byId(recordings), models: byId(models.map(steady)), choices, studies };
}

/** Live knows the starter or the chosen model and all that is taught to it, and nothing that has been removed. */
async function checkKnowledge(app) {
  const chosen = app.stores.activeModel();
  const { capture, adapts } = recipeInfo(chosen.recipe);
  const base = capture === 'burst' ? app.stores.STARTER : chosen;
  const taught = app.everything.filter(({ taught, role }) => taught && role === 'trial');
  const added = taught.filter(
    ({ gesture, taughtTo }) => !gesture && (base.id === 'starter' || (adapts && taughtTo === base.id)),
  );
  const examples = taught.filter(({ gesture }) => gesture);
  const { activities, gestures, faults } = app.stores.useKnowledge.getState().known;
  expect(faults).toEqual({});
  expect(new Set(activities.labels)).toEqual(new Set([...base.labels, ...added.flatMap(labelsOf)]));
  expect(new Set(gestures.flatMap(({ labels }) => labels))).toEqual(
    new Set([...examples.flatMap(labelsOf), ...(base === chosen ? [] : chosen.labels)]),
  );
}

async function checkNotices(app) {
  for (const { text } of app.notices.splice(0)) {
    const [pattern, check] =
      CLAIMS.find(([own]) => own.test(text)) ?? expect.unreachable(`Nothing checks: ${text}`);
    await check(app, ...pattern.exec(text).slice(1));
  }
}

async function step(app, action, random) {
  const latestChange = () => app.stores.useLibrary.getState().history.at(0);
  const [before, changeBefore] = [stateOf(app), latestChange()];
  const { touched = [], isOneChange } = (await action.run(app, random)) ?? {};
  await app.settle();
  const after = stateOf(app);
  for (const id of touched === 'anything' ? [] : Object.keys(before.recordings))
    if (!touched.includes(id)) expect(after.recordings[id]).toEqual(before.recordings[id]);
  await checkKnowledge(app);
  await checkNotices(app);
  for (const { check } of REPERTOIRES) check?.(app);

  if (!isOneChange || latestChange()?.id === changeBefore?.id || random.uniform() > 0.3) return;
  await app.stores.undo(latestChange());
  await app.settle();
  expect(stateOf(app)).toEqual(before);
  await checkKnowledge(app);
  await checkNotices(app);
}

test.each(SEEDS)(
  'nothing is lost, changed unasked or said untruly, with seed %d',
  { timeout: 600_000 },
  async (seed) => {
    const [app, random] = [await App.open(), new Random(seed)];
    const done = [];
    while (done.length < STEPS) {
      // Of two at random, the one that has been done less, so that rare actions get their turn.
      const possible = ACTIONS.filter(({ isPossible }) => isPossible?.(app) ?? true);
      const uses = (action) => done.filter((name) => name === action.name).length;
      const [action] = [oneOf(possible, random), oneOf(possible, random)].sort((a, b) => uses(a) - uses(b));
      done.push(action.name);
      await step(app, action, random).catch((error) => {
        error.message = `After ${done.join(', ')}: ${error.message}`;
        throw error;
      });
    }
    await app.reload();
  },
);
