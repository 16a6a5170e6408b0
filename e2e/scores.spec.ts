import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { percent } from '../src/core/base/wording';
import { uploadOf } from '../support/browser/files';
import { madeUpTrials } from '../support/motion';
import { expect, test } from './support/test';
import { hasRealTrials, SIX_ACTIVITIES } from './support/trials';

function commandLineFigure(file: string): string {
  const printed = execFileSync(process.execPath, ['dist/cli/kinemark.js', 'evaluate', file, '--json']);
  return percent(JSON.parse(printed.toString()).windows.accuracy);
}

test('a laptop tries made-up recordings, and the model’s page keeps every test of it', async ({
  app,
  page,
}) => {
  await (await app.open()).goTo('Train');
  await app.button('Try made-up recordings').click();
  await expect(page.getByText('The recordings are made up.')).toBeVisible();
  await app.training.train();
  await expect(page.getByText('The recordings are made up.')).toBeVisible();
  for (const name of ['In use', 'Export', 'Export the report'])
    await expect(app.button(name)).toBeInViewport();

  for (const title of ['More charts', 'All the measures', 'How it was trained']) await app.expand(title);
  await expect(page.getByRole('figure', { name: /^Confusion/ })).toHaveCount(1);
  const titles = await page.locator('figcaption strong').allInnerTexts();
  expect(titles).toEqual([...new Set(titles)]);
  await expect(page.getByRole('columnheader', { name: 'F1' })).toHaveCount(1);
  expect(
    await page.locator('.table').evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth)),
  ).toEqual([0, 0]);
  await app.button('What the terms mean').first().click();
  await expect(app.sheet).toContainText('Macro F1');
  await app.button('Close').click();

  await app.expand('Test it another way');
  await page.getByLabel('Hold out').selectOption('subject');
  await app.button('Score it').click();
  const tests = page.getByRole('radiogroup', { name: 'Test to show' }).getByRole('radio');
  const headline = page.getByRole('region', { name: 'Held-out accuracy' });
  await expect(tests).toHaveCount(2);
  await page.reload();
  await expect(headline).toContainText('by person');
  await tests.last().check();
  await expect(headline).not.toContainText('by person');
});

test('the screen, the report and the command line give one figure', async ({ app }, testInfo) => {
  // The same motion under two labels, so that the figure depends on which trials share a fold.
  const trials = madeUpTrials(['walking'], 13, { rateHz: 50 }).map((trial, i) => ({
    ...trial,
    spans: [{ label: i % 3 ? 'strolling' : 'marching', start: 0, end: 10 }],
  }));
  const upload = uploadOf(trials);
  const file = testInfo.outputPath(upload.name);
  writeFileSync(file, upload.buffer);
  const expected = commandLineFigure(file);

  await (await app.open()).library.import(upload);
  await app.training.train();
  await expect(app.training.accuracy).toHaveText(expected);
  const report = unzipSync((await app.download(app.button('Export the report'))).buffer);
  expect(strFromU8(report['index.html'])).toContain(expected);
});

test('the screen and the command line agree on real trials too', async ({ app }) => {
  test.skip(!hasRealTrials, 'The data is absent.');
  await (await app.open()).library.import(SIX_ACTIVITIES);
  await app.training.train();
  await expect(app.training.accuracy).toHaveText(commandLineFigure(SIX_ACTIVITIES));
});

test('long counts fit a narrow screen, and the list of models marks one of simulated trials', async ({
  app,
  page,
}) => {
  await (await app.open()).goTo('Train');
  await app.button('Try made-up recordings').click();
  await expect(page.getByText('The recordings are made up.')).toBeVisible();
  await app.training.train();
  await page.locator('.headline strong').evaluate((figure) => (figure.textContent = '10,020 of 10,047'));
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await app.goTo('Models');
  await expect(page.getByRole('link', { name: /^My model/ })).toContainText('Simulated');
});
