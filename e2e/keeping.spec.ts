import type { Page } from '@playwright/test';
import { madeUpLibrary, rowsOf } from '../support/browser/files';
import { App } from '../support/browser/pages/app';
import { makeStorageFragile } from './support/storage';
import { expect, test } from './support/test';

/** Opens the app with four recordings already saved, and the simulator in place of the sensor. */
async function withSavedWork(app: App): Promise<void> {
  await (await app.open()).library.import(madeUpLibrary(['standing', 'jumping'], 2));
  await app.live.startSimulator();
  await app.live.stop();
}

async function expectSavedWork(app: App, recordings: number): Promise<void> {
  await app.page.reload();
  await app.goTo('Library');
  await expect(app.library.summary).toContainText(`${recordings} recordings`);
  await app.library.open('jumping-2');
  expect(rowsOf((await app.library.export()).buffer)).toHaveLength(501);
}

async function exportedSeconds(app: App, name: string): Promise<number[]> {
  await app.library.open(name);
  return rowsOf((await app.library.export()).buffer).map(({ time }) => Number(time));
}

test('storage full: the user is told, the trial can be exported, and it saves once there is room', async ({
  app,
  page,
}) => {
  await withSavedWork(app);
  await app.record.begin('Walking');
  await page.evaluate(`window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }; 0`);
  await expect(page.getByRole('alert')).toContainText('Storage is full');
  await app.record.reach(3);
  await app.record.stop();
  const rescued = await app.download(app.button('Export it'));
  expect(Number(rowsOf(rescued.buffer).at(-1)!.time)).toBeGreaterThanOrEqual(3);

  await page.evaluate('IDBObjectStore.prototype.put = put; 0');
  await app.button('Save again').click();
  await expect(page.getByRole('alert')).toBeHidden();
  await app.library.open('walking-1');
  expect((await app.library.export()).buffer).toEqual(rescued.buffer);
  await expectSavedWork(app, 5);
});

test('storage full, by the browser’s own quota: an import stores nothing, and says why', async ({
  app,
  page,
  context,
  host,
}) => {
  await page.goto(`${host.url}icon.svg`);
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(host.url).origin,
    quotaSize: 150_000,
  });
  await (await app.open()).library.preview(madeUpLibrary());
  await app.button('Import 9 recordings').click();
  await expect(page.getByRole('alert')).toContainText('Storage is full');
  await app.goTo('Library');
  await page.reload();
  await expect(app.heading('No recordings yet')).toBeVisible();
});

test('connection lost: it reconnects unnoticed, and says so when it cannot', async ({ app, page }) => {
  await makeStorageFragile(page);
  await withSavedWork(app);
  await app.record.begin('Walking');
  await page.evaluate('dropConnections()');
  await app.record.reach(2);
  await app.record.stop();
  expect((await exportedSeconds(app, 'walking-1')).at(-1)).toBeGreaterThanOrEqual(2);

  await app.record.begin('Running');
  await page.evaluate('unreachable = true; dropConnections()');
  await app.record.reach(2);
  await app.record.stop();
  await expect(page.getByRole('alert')).toContainText('connection to this browser’s storage is lost');
  const rescued = await app.download(app.button('Export it'));
  expect(Number(rowsOf(rescued.buffer).at(-1)!.time)).toBeGreaterThanOrEqual(2);

  await Promise.all([page.waitForEvent('load'), app.button('Reload', page.getByRole('alert')).click()]);
  await app.library.open('running-1');
  expect((await app.library.export()).buffer).toEqual(rescued.buffer);
  await expectSavedWork(app, 6);
});

test('connection lost with nowhere to set the trial aside: a reload is offered only once it is exported', async ({
  app,
  page,
}) => {
  await makeStorageFragile(page);
  await page.addInitScript('delete window.caches');
  await withSavedWork(app);
  await app.record.begin('Running');
  await page.evaluate('unreachable = true; dropConnections()');
  await app.record.reach(2);
  await app.record.stop();
  await expect(page.getByRole('alert')).toContainText('only in memory');
  await expect(app.button('Reload')).toBeHidden();
  await app.download(app.button('Export it'));
  await expect(app.button('Reload')).toBeVisible();
});

test('tab killed: the trial comes back marked as interrupted, short of at most a second', async ({
  app,
  page,
  context,
}) => {
  await withSavedWork(app);
  await app.record.begin('Walking', 3);
  const session = await context.newCDPSession(page);
  await Promise.all([
    page.waitForEvent('crash'),
    Promise.race([session.send('Page.crash').catch(() => undefined), 0]),
  ]);
  const next = await app.openAnotherTab();
  await expect(next.notices).toContainText('“walking-1” was interrupted');
  await next.goTo('Library');
  await expect(next.library.row('walking-1')).toContainText('Interrupted');
  expect((await exportedSeconds(next, 'walking-1')).at(-1)).toBeGreaterThanOrEqual(2);
  await expectSavedWork(next, 5);
});

const setVisibility = (page: Page, state: string) =>
  page.evaluate(`Object.defineProperty(document, 'visibilityState', { value: '${state}', configurable: true });
    document.dispatchEvent(new Event('visibilitychange'))`);

test('page hidden: the trial goes on afterwards, with its gap marked', async ({ app, page }) => {
  await withSavedWork(app);
  await app.record.begin('Walking');
  await setVisibility(page, 'hidden');
  await page.waitForTimeout(1200);
  await setVisibility(page, 'visible');
  await expect(app.notices).toContainText('No motion arrives while the page is hidden');
  await app.record.reach((await app.record.elapsed()) + 2);
  await app.record.stop();
  const seconds = await exportedSeconds(app, 'walking-1');
  expect(seconds.filter((time, i) => time - seconds[i - 1] > 1)).toHaveLength(1);
  await expect(page.getByText('1 gap')).toBeVisible();
});

test('worker crash: training says so and works the next time, and Live carries on', async ({
  app,
  page,
  context,
}) => {
  await withSavedWork(app);
  const crash = `addEventListener('message', ({ data }) => { if (data.path[0] === 'train') throw new Error('Crashed on purpose'); })`;
  await context.route(
    /training\.worker/,
    (route) => route.fulfill({ contentType: 'text/javascript', body: crash }),
    { times: 1 },
  );
  await app.goTo('Train');
  await app.button('Train').click();
  await expect(page.getByRole('alert')).toContainText('stopped unexpectedly');
  await app.training.train();

  await app.button('Try it live').click();
  await app.live.simulate('Standing');
  // Closing itself, a worker sends no error event.
  await page
    .workers()
    .find((worker) => worker.url().includes('live.worker'))!
    .evaluate('setTimeout(close)');
  await expect(app.notices).toContainText('has been restarted');
  await app.live.simulate('Jumping');
  await expectSavedWork(app, 4);
});

test('two tabs: each sees the other’s work, and neither takes a running trial for an interrupted one', async ({
  app,
}) => {
  await withSavedWork(app);
  await app.record.begin('Walking');
  const other = await app.openAnotherTab();
  await expect(other.notices).toContainText('open in another tab');
  await other.goTo('Library');
  await expect(other.library.row('walking-1')).toContainText('Being recorded');
  await app.record.stop();
  await expect(other.library.row('walking-1')).not.toContainText(/Being recorded|Interrupted/);

  await app.goTo('Library');
  await other.library.open('standing-1');
  await other.button('Delete').click();
  await expect(app.library.summary).toContainText('4 recordings');
  await expectSavedWork(app, 4);
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('an update that arrives mid-recording waits until the trial is saved and the user agrees', async ({
    app,
    page,
    host,
  }) => {
    await withSavedWork(app);
    await app.readyOffline();
    await app.record.begin('Walking');
    host.publishUpdate();
    const registration = 'navigator.serviceWorker.getRegistration()';
    await page.evaluate(`${registration}.then((found) => found.update()).then(() => 0)`);
    await expect
      .poll(() => page.evaluate(`${registration}.then((found) => found.waiting?.state)`))
      .toBe('installed');
    await app.record.reach((await app.record.elapsed()) + 1);
    await expect(app.button('Update')).toBeHidden();
    await app.record.stop();

    await Promise.all([page.waitForEvent('load'), app.button('Update').click()]);
    await app.goTo('Library');
    await expect(app.library.row('walking-1')).not.toContainText('Interrupted');
    await expectSavedWork(app, 5);
  });
});

test('a database from a newer release is refused, and left as it was', async ({ app, page, host }) => {
  const open = (version: number | undefined) =>
    page.evaluate(
      (wanted) =>
        new Promise((resolve) => {
          const request = indexedDB.open('kinemark', wanted);
          request.onupgradeneeded = () => request.result.createObjectStore('future');
          request.onsuccess = () => (
            request.result.close(),
            resolve([request.result.version, ...request.result.objectStoreNames])
          );
        }),
      version,
    );
  await page.goto(`${host.url}icon.svg`);
  await open(99);
  await app.open();
  await expect(page.getByRole('alert')).toContainText('newer release');
  expect(await open(undefined)).toEqual([99, 'future']);
});

test('reminds of a backup, which then restores on another device without duplicates', async ({
  app,
  page,
  browser,
  host,
}) => {
  await (await app.open()).library.import(madeUpLibrary(['standing', 'jumping'], 2));
  const accuracy = await app.training.train();
  await app.goTo('Library');
  // Four recordings, the model, and the choice of it for Live.
  await expect(page.getByText('6 items not backed up')).toBeVisible();
  const backup = await app.download(app.button('Back up'));
  await expect(page.getByText('not backed up')).toBeHidden();

  const other = await new App(await browser.newPage(), host.url).open();
  await other.goTo('Settings');
  await other.upload('Restore', { ...backup, buffer: backup.buffer.subarray(0, -200) });
  await expect(other.notices).toContainText('Nothing was restored');
  await other.upload('Restore', backup);
  await expect(other.notices).toContainText('Restored 4 recordings and 1 model.');
  await other.upload('Restore', backup);
  await expect(other.notices).toContainText('5 were here already');
  await expect(other.page.getByText(/^[\d.]+ [kM]B of /)).toBeVisible();
  await other.goTo('Models');
  await other.page.getByRole('link', { name: /^My model/ }).click();
  expect(await other.training.heldOutAccuracy()).toBe(accuracy);
  await expectSavedWork(other, 4);
  await other.page.close();
});

test('the security policy stops a request to any other origin', async ({ page, host }) => {
  await page.goto(host.url);
  // The same server under another name, so that nothing leaves this test even if the policy fails.
  const elsewhere = host.url.replace('127.0.0.1', 'localhost');
  const breach = page.evaluate(
    (url) =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        fetch(url, { mode: 'no-cors' }).then(
          () => resolve('allowed'),
          () => undefined,
        );
      }),
    elsewhere,
  );
  expect(await breach).toBe('connect-src');
});
