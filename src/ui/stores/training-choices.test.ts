import { describe, expect, it } from 'vitest';
import { DEFAULT_RECIPE, recipeInfo } from '../../core/recipes/catalog';
import { setUp, useChoices } from './training-choices';

const entry = (id, label, more = {}) => ({
  id,
  role: 'trial',
  status: 'complete',
  gesture: false,
  origin: {},
  spans: label ? [{ label, start: 0, end: 10 }] : [],
  ...more,
});
const OPEN = useChoices.getInitialState();

describe('setUp', () => {
  it('trains on finished, labelled trials alone, and scores on the test set', () => {
    const { plan, method } = setUp(
      [
        entry('going', 'a', { status: 'recording' }),
        entry('run', 'a', { role: 'run' }),
        entry('test', 'a', { role: 'test' }),
        entry('blank', null),
        entry('second', 'b', { status: 'interrupted' }),
        entry('first', 'a'),
      ],
      OPEN,
    );
    expect(plan).toEqual({
      recipe: DEFAULT_RECIPE,
      settings: {},
      recordingIds: ['first', 'second'],
      leftOut: [],
    });
    expect(method.testIds).toEqual(['test']);
  });

  it('tests a study by person once two people have done each activity', () => {
    const by = (subject, label) => entry(subject + label, label, { subject, origin: { study: 'Gait' } });
    const trials = [by('ann', 'a'), by('ann', 'b'), by('bob', 'a'), by('bob', 'b')];
    expect(setUp(trials, OPEN).method.split).toBe('subject');
    expect(setUp(trials.slice(1), OPEN).method.split).toBeUndefined();
    expect(setUp(trials, { ...OPEN, split: 'trial' }).method.split).toBe('trial');
  });

  it('starts from the starter when there is only one activity', () => {
    expect(setUp([entry('x', 'a')], OPEN).plan.baseId).toBe('starter');
  });

  it('keeps gestures and activities apart, going by what was recorded last', () => {
    const library = [entry('wave', 'wave', { gesture: true }), entry('walk', 'walking')];
    const { plan } = setUp(library, OPEN);
    expect([recipeInfo(plan.recipe).capture, plan.recordingIds]).toEqual(['burst', ['wave']]);
    expect(setUp(library.toReversed(), OPEN).plan.recordingIds).toEqual(['walk']);
  });

  it('counts only the seconds inside the trim', () => {
    expect(setUp([entry('x', 'a', { trim: { start: 1, end: 7 } })], OPEN).tallies[0].seconds).toBe(6);
  });
});
