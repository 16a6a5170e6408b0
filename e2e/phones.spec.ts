import { devices } from '@playwright/test';
import { makeCertificate } from '../src/cli/certificate';
import { madeUpLibrary } from '../support/browser/files';
import { startHost } from '../support/browser/host';
import { App } from '../support/browser/pages/app';
import { storedRecordings } from './support/storage';
import { expect, test } from './support/test';

const iPhone = (version: string) => devices['iPhone 15'].userAgent.replace(/ OS \d+_\d+/, ` OS ${version}`);

for (const [version, videos] of [
  ['16_4', 1],
  ['18_3', 1],
  ['18_4', 0],
] as const) {
  test.describe(`installed on iOS ${version}`, () => {
    test.use({ userAgent: iPhone(version) });

    test(`keeps the screen on with ${videos ? 'a playing video' : 'a lock'}`, async ({ app, page }) => {
      await page.addInitScript(`navigator.standalone = true; window.locks = 0;
        navigator.wakeLock.request = async () => (locks++, { release: async () => locks-- })`);
      const holders = () =>
        page.evaluate(`[[...document.querySelectorAll('video')].filter((v) => !v.paused).length, locks]`);
      await (await app.open()).live.startSimulator();
      await expect.poll(holders).toEqual([videos, 1 - videos]);
      await app.live.stop();
      await expect.poll(holders).toEqual([0, 0]);
    });
  });
}

test('a sleep that stops the event clock still leaves a gap', async ({ app, page, phone }) => {
  await page.addInitScript('window.slept = 0; const now = Date.now; Date.now = () => now() + slept');
  await phone.hold({});
  await (await app.open()).record.begin('Walking');
  await page.evaluate('slept = 20_000');
  await expect.poll(() => app.record.elapsed()).toBeGreaterThan(20);
  await app.record.stop();
  const [{ time }] = await storedRecordings(page);
  expect(time.filter((second, i) => second - time[i - 1] > 19)).toHaveLength(1);
});

test.describe('in an Android WebView', () => {
  test.use({ userAgent: devices['Pixel 7'].userAgent.replace(')', '; wv)') });

  test('a backup is not taken as made, and there is no folder picker', async ({ app, page }) => {
    await (await app.open()).library.import(madeUpLibrary(['walking'], 2));
    await app.goTo('Settings');
    await app.button('Back up').click();
    await expect(app.notices).toContainText(/Nothing was saved.*real browser/);
    await expect(page.locator('dt:text-is("Last backup") + dd')).toHaveText('Never');

    await app.goTo('Library');
    await expect(app.button('Try made-up recordings')).toBeHidden();
    await page.getByRole('link', { name: 'Import' }).click();
    await expect(app.button('Choose files')).toBeVisible();
    await expect(app.button('Choose a folder')).toBeHidden();
  });
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('a backup too slow for its tap stays on offer, and counts once it is shared', async ({
    app,
    page,
  }) => {
    await page.addInitScript(`window.tapped = false;
      Object.defineProperty(navigator, 'userActivation', { get: () => ({ isActive: tapped }) });
      navigator.canShare = () => true;
      navigator.share = async () => undefined`);
    await (await app.open()).library.import(madeUpLibrary(['walking'], 2));
    await app.goTo('Settings');
    await page.clock.install();
    await app.button('Back up').click();
    await expect(app.notices).toContainText('is ready');
    await page.clock.fastForward('10:00');
    const lastBackup = page.locator('dt:text-is("Last backup") + dd');
    await expect(lastBackup).toHaveText('Never');
    await page.evaluate('tapped = true');
    await app.button('Save').click();
    await expect(lastBackup).not.toHaveText('Never');
  });
});

test('offers to protect the data where the browser cannot measure it', async ({ app, page }) => {
  await page.addInitScript(`delete StorageManager.prototype.estimate;
    let promised = false;
    navigator.storage.persist = async () => (promised = true);
    navigator.storage.persisted = async () => promised`);
  await (await app.open()).goTo('Settings');
  await app.button('Protect').click();
  await expect(page.getByText('has promised not to clear')).toBeVisible();
});

test.describe('over a self-signed certificate', () => {
  test.use({ ignoreHTTPSErrors: true, userAgent: iPhone('17_4') });

  test('every screen and worker still opens out of range, and installing is not advised', async ({
    page,
    context,
  }) => {
    const host = await startHost({ certificate: await makeCertificate([]) });
    await page.addInitScript(
      `navigator.serviceWorker.register = () => Promise.reject(new DOMException('Untrusted', 'SecurityError'))`,
    );
    const app = await new App(page, host.url).open();
    await app.goTo('Settings');
    await app.expand('Diagnostics');
    await expect(page.getByText('Until this page closes')).toBeVisible();
    await expect(page.getByText('Back up whatever you want to keep.')).toBeVisible();
    await expect(page.getByText('Add to Home Screen')).toBeHidden();
    host.close();
    await context.setOffline(true);

    await app.live.startSimulator();
    await expect(app.live.label).toHaveText('Walking');
    await app.record.trial('Running', 2);
    await app.library.import(madeUpLibrary());
    await app.library.open('walking-1');
    expect((await app.library.export()).name).toBe('walking-1.csv');
    await app.training.chooseRecipe('Random forest');
    await app.training.train();
    await app.button('Try it live').click();
    await app.live.simulate('Jumping');
    for (const tab of ['Models', 'Timeline', 'Settings']) await app.goTo(tab);
  });
});
