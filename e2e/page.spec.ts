import { execFileSync } from 'node:child_process';
import { AxeBuilder } from '@axe-core/playwright';
import { COMMAND } from '../support/browser/collector';
import { uploadOf } from '../support/browser/files';
import { madeUpRecording, madeUpTrials } from '../support/motion';
import { expect, test } from './support/test';

/** Opens `html` as the only file of a host, and returns every address that it asks for. */
async function openAlone(page, host, html: string): Promise<string[]> {
  const [url, asked] = [new URL('/alone.html', host.url).href, []];
  await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: html }));
  await page.goto(url);
  page.on('request', (request) => asked.push(request.url()));
  expect(await page.evaluate(() => performance.getEntriesByType('resource').length)).toBe(0);
  return asked;
}

test('the starter’s page recognises with no other file, and runs the function that was edited', async ({
  app,
  page,
  phone,
  host,
}) => {
  const html = execFileSync(process.execPath, [COMMAND, 'page', '--out', '-'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 24,
  });
  const edited = html.replace('function onLabel(label, reading) {', '$& document.title = `Now ${label}`;');
  const asked = await openAlone(page, host, edited);
  await expect(app.button('Start')).toBeEnabled();
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  phone.play(madeUpRecording('walking'));
  await page.locator('button').click();
  await expect(page.locator('output')).toHaveText('walking');
  await expect(page).toHaveTitle('Now walking');
  await page.screenshot({ path: test.info().outputPath('page.png') });
  expect(asked).toEqual([]);
});

test('a model saved as a page in the app keeps its labels as text', async ({ app, page, phone, host }) => {
  const label = '</script><b>hop';
  const trials = madeUpTrials(['walking', 'jumping'], 3, { rateHz: 60 });
  for (const { spans } of trials.slice(3)) spans[0].label = label;
  await app.open();
  await app.library.import(uploadOf(trials));
  await app.training.train();
  const { name, buffer } = await app.training.export('A page that is ready');
  expect(name).toBe('My model.html');
  await openAlone(page, host, buffer.toString());
  phone.play(trials[3]);
  await page.locator('button').click();
  await expect(page.locator('output')).toHaveText(label);
});
