import { packSamples } from '../src/core/recording/samples';
import { simulate } from '../src/core/recording/simulator';
import { madeUpLibrary, rowsOf, uploadOf } from '../support/browser/files';
import { App } from '../support/browser/pages/app';
import { madeUpRecording } from '../support/motion';
import { expect, test } from './support/test';

function outing() {
  const motions = (['walking', 'jumping', 'walking', 'running'] as const).map((label) => ({
    label,
    at: simulate(label, 1),
  }));
  const samples = packSamples(
    Array.from({ length: 2001 }, (_, i) => motions[Math.min(Math.floor(i / 500), 3)].at(i / 50)),
  );
  const spans = motions.map(({ label }, i) => ({ label, start: 10 * i, end: 10 * i + 10 }));
  return uploadOf([{ ...madeUpRecording('still'), ...samples, name: 'outing', spans }]);
}

test('undoes the earlier of two deletions after an import and a reload', async ({ app, page }) => {
  await (await app.open()).library.import(madeUpLibrary(['walking'], 3));
  for (const name of ['walking-1', 'walking-2']) {
    await app.library.open(name);
    await app.button('Delete').click();
  }
  await app.library.import(madeUpLibrary(['jumping'], 1));
  await page.reload();
  await app.library.row('History and bin').click();
  await app.button('Undo: Deleted “walking-1.csv”.').click();
  await expect(page.getByRole('region', { name: 'Bin' })).not.toContainText('walking-1');
  await app.button('Empty the bin').click();
  await app.button('Erase 1 item').click();
  await expect(app.button(/^Undo: Deleted/)).toHaveCount(0);
  await app.goTo('Library');
  await expect(app.library.summary).toContainText('3 recordings');
});

test('asks before it overwrites several people, and an earlier backup can repair that', async ({
  app,
  page,
}) => {
  await (await app.open()).library.import(madeUpLibrary(['walking', 'jumping'], 3));
  const backup = await app.download(app.button('Back up'));
  await page.getByRole('searchbox').fill('walking');
  await app.library.selectAll();
  await app.button('Label').click();
  await expect(app.sheet.getByLabel('Person', { exact: true }).locator(':checked')).toHaveText(
    'Several people',
  );
  await app.sheet.getByLabel('Person', { exact: true }).selectOption('person-1');
  await expect(app.sheet).toContainText('This replaces person-2 and person-3 on 2 recordings.');
  await app.button('Change 2 recordings').click();
  await page.getByRole('searchbox').fill('person-1');
  await expect(app.library.summary).toContainText('4 of 6');

  await app.goTo('Settings');
  await app.upload('Restore', backup);
  await expect(page.getByText('In the backup: person-2')).toBeVisible();
  await page.getByRole('checkbox', { name: 'All of them' }).check();
  await app.button('Use the backup’s').click();
  await expect(app.library.summary).toContainText('2 of 6');

  await app.library.import(madeUpLibrary(['running'], 2));
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await app.button('Filter and sort').click();
  await app.sheet.getByLabel('Sort by').selectOption('Person');
  await app.sheet.getByLabel('Person', { exact: true }).selectOption('person-2');
  await app.button('Show 3 recordings').click();
  await expect(page.getByRole('region', { name: 'person-2' })).toContainText('3 recordings');
});

test('exports, labels and deletes the stretches of one activity, and leaves the others', async ({
  app,
  page,
}) => {
  await (await app.open()).library.import(outing());
  const group = (name: string) => page.getByRole('region', { name });
  const select = async (name: string) => {
    await app.button('Select').click();
    await page.getByRole('checkbox', { name: `All of ${name}` }).check();
  };
  await expect(group('Walking')).toContainText('2 stretches · 20 s');
  await select('Jumping');
  const rows = rowsOf((await app.library.export()).buffer);
  expect([rows.length, ...new Set(rows.map(({ activity }) => activity))]).toEqual([500, 'jumping']);
  await expect(app.notices).toContainText('Saved jumping-outing-10s.csv');
  await app.button('Label').click();
  await app.button('Cycling', app.sheet).click();
  await select('Walking');
  await app.button('Delete').click();
  await expect(group('Unlabelled')).toContainText('2 stretches · 20 s');
  for (const name of ['Cycling', 'Running']) await expect(group(name)).toContainText('1 stretch · 10 s');
});

test('restored into an empty browser, every screen shows what it showed', async ({ app, page, browser }) => {
  test.slow();
  await (await app.open()).library.import([madeUpLibrary(['walking', 'jumping'], 2), outing()]);
  await app.training.train();
  const model = new URL(page.url()).hash.slice(1);
  await page.goto(`${app.url}#/studies/new`);
  for (const [title, text] of Object.entries({
    Name: 'Gait',
    'Activity 1': 'Walking',
    'Activity 2': 'Jumping',
  }))
    await page.getByLabel(title, { exact: true }).fill(text);
  await app.button('Make the link').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  const study = new URL(page.url()).hash.slice(1);
  await page.goto(link);
  await app.button('I agree').click();
  await expect(page.getByTestId('participant')).toBeVisible();
  await page.goto(`${app.url}#/record`);
  await app.button('Add activity').click();
  await app.giveName('Rowing');
  await app.button('Add person').click();
  await app.giveName('Ana');
  await app.live.startSimulator();
  await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(6);
  await app.live.stop();
  await app.goTo('Settings');
  await app.choose('Appearance', 'Dark');
  const backup = await app.download(app.button('Back up'));

  const context = await browser.newContext();
  const other = await new App(await context.newPage(), app.url).open();
  await other.goTo('Settings');
  await other.upload('Restore', backup);
  await expect(other.notices).toContainText('Restored 5 recordings, 1 session, 1 model and 1 study.');
  const paths = [
    '/',
    '/record',
    '/library',
    '/library/activities',
    '/train',
    model,
    '/timeline',
    '/studies',
    study,
  ];
  for (const path of [...paths, new URL(link).hash.slice(1), '/settings']) {
    const textIn = async ({ page }: App) =>
      (await page.locator('.screen').innerText()).replace(/Space used\n.*/, '');
    for (const { page } of [app, other]) {
      await page.goto(`${app.url}#${path}`);
      await page.reload();
      await page.waitForLoadState('networkidle');
    }
    await expect(async () => expect(await textIn(other), path).toBe(await textIn(app))).toPass({
      timeout: 30_000,
    });
  }
  await expect(other.page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await context.close();
});
