import { madeUpTrials } from '../motion';
import { expect } from './expect';
import { textFile, uploadOf } from './files';
import type { App } from './pages/app';

/** Goes through every screen with made-up motion, and calls `visit` at each stop. */
export async function tour(app: App, visit: (stop: string) => Promise<void>): Promise<void> {
  const { page, live, record, library, training } = app;
  const stop = async (name: string) => {
    await expect(page.locator('.spinner')).toHaveCount(0);
    await visit(name);
  };
  const closeSheet = () => app.button('Close', app.sheet).click();

  await app.open();
  await stop('welcome');
  for (const tab of ['Record', 'Library', 'Models', 'Train', 'Timeline']) {
    await app.goTo(tab);
    await stop(`${tab.toLowerCase()}-at-first`);
  }

  await live.start();
  await expect(app.sheet).toBeVisible();
  await stop('no-sensor');
  await app.button('Use the simulator').click();
  await expect.poll(() => live.count('Steps')).toBeGreaterThan(8);
  await live.simulate('Jumping');
  await expect.poll(() => live.count('Jumps')).toBeGreaterThan(6);
  await live.simulate('Running');
  await stop('live');
  await app
    .button(/^Jumping, /, live.strip)
    .first()
    .click();
  await expect(app.sheet).toBeVisible();
  await stop('correction');
  await closeSheet();
  await app.expand('Details');
  await expect(page.getByRole('list', { name: 'Probabilities' })).toBeVisible();
  await stop('live-details');
  await live.simulate('Exercise', 'Unknown');
  await expect(app.button(/^Unknown, (1\d|[2-9]\d) s/, live.strip)).toBeVisible();
  await stop('unknown');
  await app.button('Name this move').click();
  await expect(app.sheet).toBeVisible();
  await stop('name-a-move');
  await app.giveName('Squats');
  await expect(app.sheet.getByLabel('How many did you do?')).toBeVisible();
  await stop('count');
  await app.button('Teach and count it').click();
  await expect(page.getByTestId('set-count')).toBeVisible();
  await stop('set');
  await live.stop();
  await expect(page.getByRole('group', { name: 'Stretches' })).toBeVisible();
  await stop('summary');

  await app.goTo('Timeline');
  await expect(page.getByRole('group', { name: 'Time by day' })).toBeVisible();
  await stop('timeline');
  await page.getByRole('link', { name: /^Today: / }).click();
  await expect(app.heading('By the hour')).toBeVisible();
  await stop('day');
  await page
    .getByRole('main')
    .getByRole('link', { name: /Simulated/ })
    .click();
  await expect(app.heading('In all')).toBeVisible();
  await stop('session');

  await record.begin('Walking', 5);
  await stop('record');
  await app.button('Pocket lock').click();
  await stop('pocket-lock');
  await app.button('Unlock').press('Enter');
  await page.goBack();
  await expect(app.heading('Stop recording?')).toBeVisible();
  await stop('stop-recording');
  await app.button('Stop and save').click();
  await expect(app.heading('Record')).toBeVisible();
  await stop('recorded');
  await app.choose('What to record', 'Gestures');
  await app.button('Record gestures').click();
  await expect(app.button('Done')).toBeVisible();
  await stop('gestures');
  await app.button('Done').click();
  await page.getByRole('link', { name: 'Teach a gesture' }).click();
  await expect(app.heading('Teach a gesture')).toBeVisible();
  await stop('teach');

  const trials = madeUpTrials(['standing', 'walking', 'running', 'jumping'], 5, { rateHz: 50 });
  await library.preview([uploadOf(trials), textFile('notes.csv', 'left,right\n1,2')]);
  await stop('import');
  await page.getByText('Correct units or columns').last().click();
  await stop('import-corrections');
  await library.confirmImport();
  await app.button(/^Jumping/).click();
  await stop('library');
  await library.editActivity('Jumping');
  await stop('activity');
  await closeSheet();
  await stop('activities');
  await library.selectAll();
  await stop('selection');
  await app.button('Export').click();
  await stop('export');
  await closeSheet();
  await app.button('Done').click();
  await library.open('jumping-1');
  await library.drag(0.3, 0.6);
  await stop('recording');
  await app.button('Relabel').click();
  await stop('relabel');
  await closeSheet();

  await app.goTo('Train');
  await stop('train-ready');
  for (const title of ['Recipe', 'Advanced settings', 'How it is tested']) await app.expand(title);
  await stop('train-options');
  await training.train();
  await stop('train');
  for (const title of ['Each recording', 'More charts', 'All the measures', 'How it was trained'])
    await app.expand(title);
  await stop('model-details');
  await app.button('What the terms mean').first().click();
  await stop('terms');
  await closeSheet();
  await app.button('Export').click();
  await stop('export-model');
  await app.button(/^Code for your project/).click();
  await stop('snippet');
  await closeSheet();
  await app.goTo('Train');
  await page.getByRole('link', { name: 'Compare recipes and windows' }).click();
  await app.button('Compare 3 options').click();
  await expect(app.button(/^Use /)).toHaveCount(3);
  await stop('compare');

  await app.goTo('Models');
  await stop('models');
  await app.goTo('Live');
  await expect(live.chosen('My model')).toBeVisible();
  await stop('chosen');
  await app.goTo('Settings');
  await app.button('Test the sensors').click();
  await expect(app.button('Stop the test')).toBeVisible();
  await stop('settings');
  await page.goto(`${app.url}#/library/gone`);
  await expect(app.heading('Not found')).toBeVisible();
  await stop('not-found');
}
