import { availableParallelism } from 'node:os';
import { strFromU8, unzipSync } from 'fflate';
import { RECIPES } from '../src/core/recipes/catalog';
import { madeUpLibrary, rowsOf, textFile, uploadOf } from '../support/browser/files';
import { madeUpRecording, madeUpTrials } from '../support/motion';
import { expect, test } from './support/test';

test('scores a model unasked, points to a mislabelled trial, and exports the report and features', async ({
  app,
  page,
}) => {
  const impostor = {
    ...madeUpRecording('jumping', { seed: 9, name: 'impostor' }),
    spans: [{ label: 'standing', start: 0, end: 10 }],
  };
  await (
    await app.open()
  ).library.import(uploadOf([...madeUpTrials(['standing', 'walking', 'jumping'], 4), impostor]));
  const accuracy = await app.training.train();
  // One trial of thirteen cannot be right.
  expect(accuracy).toBeLessThan(93);
  expect(accuracy).toBeGreaterThan(60);

  await expect(page.getByRole('figure', { name: /^Confusion matrix/ }).getByRole('img')).toBeVisible();
  const report = unzipSync((await app.download(app.button('Export the report'))).buffer);
  expect(strFromU8(Object.entries(report).find(([name]) => name.endsWith('index.html'))![1])).toContain(
    '<svg',
  );

  await app.expand('Test it another way');
  await page.getByLabel('Hold out').selectOption('window');
  await app.button('Score it').click();
  await expect(page.getByRole('region', { name: 'Held-out accuracy' })).toContainText('flatters');
  await app.goTo('Models');
  await expect(page.getByRole('link', { name: /^My model/ })).toContainText('of 13 trials right');

  await app.goTo('Train');
  await expect(page.locator('summary', { hasText: 'How it is tested' })).toContainText('By trial');
  // Ten seconds hold 17 windows of 2 s at a step of 0.5 s.
  expect(rowsOf((await app.download(app.button('Export the features as CSV'))).buffer)).toHaveLength(13 * 17);

  await app.training.train();
  await app.expand('Each recording');
  await page.getByRole('link', { name: /^Wrong impostor/ }).click();
  await expect(app.heading('impostor.csv')).toBeVisible();
});

test('says when there is too little data, and adds one activity to the starter', async ({ app, page }) => {
  const own = madeUpTrials(['shaking'], 2).map((trial) => ({
    ...trial,
    spans: [{ label: 'whisking', start: 0, end: 10 }],
  }));
  await (await app.open()).library.import(uploadOf(own));
  await app.goTo('Train');
  const fromStarter = page.getByRole('switch', { name: 'Start from the starter' });
  const known = Number(/\d+/.exec(await page.getByText(/^Keeps its \d+ activities/).innerText())![0]);
  await fromStarter.uncheck();
  await app.button('Train').click();
  await expect(page.getByRole('alert')).toContainText('Only "whisking" has recordings');
  await fromStarter.check();
  await expect(page.getByRole('alert')).toBeHidden();
  await app.training.train();
  await expect(
    page.locator('section', { has: app.heading('What it knows') }).getByRole('listitem'),
  ).toHaveCount(known + 1);
});

test('scores on a separate test set, and compares window lengths', async ({ app, page }) => {
  await (await app.open()).library.import(madeUpLibrary());
  await app.library.preview(uploadOf(madeUpTrials(['walking', 'jumping'], 1, { seed: 20 })));
  await page.getByRole('switch', { name: 'Set aside as a test set' }).check();
  await app.library.confirmImport();
  await app.training.train();
  await expect(page.getByRole('region', { name: 'Held-out accuracy' })).toContainText(
    / of 2 trials right.*your test set/,
  );

  await app.goTo('Train');
  await page.getByRole('link', { name: 'Compare recipes and windows' }).click();
  await app.button('Compare 3 options').click();
  await expect(app.button(/^Use /)).toHaveCount(3);
  await app.button(/^Use .*, 3 s$/).click();
  await app.expand('Advanced settings');
  await expect(page.getByLabel('Window length (s)')).toHaveValue('3');
});

test('Compare scores what is ticked and set, Use keeps all that, and its scores go when the data changes', async ({
  app,
  page,
}) => {
  const compare = () => page.getByRole('link', { name: 'Compare recipes and windows' }).click();
  await (await app.open()).library.import(madeUpLibrary());
  await app.goTo('Train');
  await page.getByRole('checkbox', { name: /^Standing/ }).uncheck();
  await app.expand('Advanced settings');
  await page.getByLabel('Overlap').fill('0.6');
  await compare();
  await app.button('Compare 3 options').click();
  await expect(app.button(/^Use /)).toHaveCount(3);
  await app.button(/^Use .*, 3 s$/).click();
  await expect(page.getByRole('checkbox', { name: /^Standing/ })).not.toBeChecked();
  await app.expand('Advanced settings');
  await expect(page.getByLabel('Overlap')).toHaveValue('0.6');
  await compare();
  await expect(app.button(/^Use /)).toHaveCount(3);

  await app.library.import(uploadOf(madeUpTrials(['walking'], 1, { seed: 40 })));
  await app.goTo('Train');
  await compare();
  await expect(page.getByText('have changed since the last comparison')).toBeVisible();
  await expect(app.button(/^Use /)).toHaveCount(0);
});

test('trains and scores every recipe in the registry', async ({ app, page }) => {
  await (
    await app.open()
  ).library.import(uploadOf(madeUpTrials(['walking', 'shaking'], 2, { seconds: 6, rateHz: 50 })));
  for (const { title, advice, settings } of RECIPES) {
    await app.training.chooseRecipe(`${title} ${advice}`);
    const epochs = settings.find(({ key }) => key === 'epochs');
    await app.expand('Advanced settings');
    if (epochs) await page.getByLabel(epochs.title).fill('2');
    await app.training.train();
    await expect(page.locator('.screen-head')).toContainText(title);
  }
});

test('spreads an evaluation of twenty minutes over a pool of workers, and then ends them', async ({
  app,
  page,
}) => {
  test.skip(availableParallelism() < 2, 'One core gets no pool.');
  await (
    await app.open()
  ).library.import(uploadOf(madeUpTrials(['walking', 'jumping'], 6, { seconds: 100, rateHz: 25 })));
  await app.goTo('Train');
  await app.expand('Advanced settings');
  await page.getByLabel('Overlap').fill('0.8');
  const session = await page.context().newCDPSession(page);
  const [started, ended] = [new Set(), new Set()];
  for (const event of ['Target.targetCreated', 'Target.targetInfoChanged'] as const)
    session.on(
      event,
      ({ targetInfo: { url, targetId } }) => url.includes('pool.worker') && started.add(targetId),
    );
  session.on('Target.targetDestroyed', ({ targetId }) => ended.add(targetId));
  await session.send('Target.setDiscoverTargets', { discover: true });
  await app.button('Train').click();
  expect(await app.training.heldOutAccuracy()).toBeGreaterThan(80);
  expect(started.size).toBeGreaterThan(1);
  await expect.poll(() => [...started].filter((id) => !ended.has(id))).toEqual([]);
});

test('draws curves as it trains, and cancelling leaves no model', async ({ app, page }) => {
  const slow = RECIPES.find(({ settings }) => settings.some(({ key }) => key === 'patience'))!;
  await (await app.open()).library.import(madeUpLibrary());
  await app.training.chooseRecipe(slow.title);
  await app.expand('Advanced settings');
  await page.getByLabel('Most epochs').fill('1000');
  await page.getByLabel('Patience').fill('1000');
  await app.button('Train').click();
  await expect(page.getByRole('figure').first().getByRole('img')).toBeVisible();
  await app.button('Cancel').click();
  await expect(app.button('Train')).toBeVisible();
  await app.goTo('Models');
  await expect(page.getByRole('radio')).toHaveCount(1);
});

test('names, exports, deletes and imports a model, and refuses a damaged or newer one', async ({
  app,
  page,
}) => {
  await (await app.open()).library.import(madeUpLibrary());
  await app.training.train();
  await app.button('Rename').click();
  await app.giveName('Gym');
  await expect(app.heading('Gym')).toBeVisible();
  await app.button('Export').click();
  await app.button(/^Code for your project/).click();
  await expect(app.sheet).toContainText('Gym.json');
  await page.keyboard.press('Escape');
  const file = await app.training.export();
  await app.button('Delete').click();
  await expect(page.getByRole('radio', { name: 'Use Starter model' })).toBeChecked();

  const model = JSON.parse(file.buffer.toString());
  await app.upload('Import', textFile('new.json', JSON.stringify({ ...model, version: 99 })));
  await expect(app.notices).toContainText('from a newer Kinemark');
  await app.upload('Import', textFile('bad.json', JSON.stringify({ ...model, parameters: {} })));
  await expect(app.notices).toContainText('bad.json is a damaged model');
  await app.upload('Import', file);
  await expect(app.heading('Gym')).toBeVisible();
  expect((await app.training.export()).buffer.toString()).toBe(file.buffer.toString());
});

test('gives Python the parameters of the starter and of a trained model, and the windows that they decode', async ({
  app,
  page,
}) => {
  async function expectBothExports(labels: string[], trialCount: number) {
    const hmm = JSON.parse((await app.training.export('Parameters for Python')).buffer.toString());
    expect(hmm.labels).toEqual(expect.arrayContaining([...labels, 'unknown']));
    expect(hmm.transmat).toHaveLength(hmm.labels.length);
    expect(hmm.means[0][0]).toHaveLength(hmm.columns.length);
    const windows = rowsOf((await app.training.export('Its view of your trials')).buffer);
    expect(Object.keys(windows[0]).slice(6)).toEqual(['sequence', ...hmm.columns]);
    expect(new Set(windows.map(({ sequence }) => sequence)).size).toBe(trialCount);
  }
  const labels = ['standing', 'walking', 'jumping'];
  await (await app.open()).library.import(uploadOf(madeUpTrials(labels, 2)));
  await app.training.train();
  await expectBothExports(labels, 6);
  const report = unzipSync((await app.download(app.button('Export the report'))).buffer);
  expect(Object.keys(report)).toEqual(
    expect.arrayContaining(['notebook.ipynb', 'hmm.json', 'embedding.csv']),
  );

  await app.goTo('Models');
  await page.getByRole('link', { name: /^Starter model/ }).click();
  await expectBothExports(['walking', 'cycling'], 6);
});
