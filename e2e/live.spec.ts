import { rowsOf, uploadOf } from '../support/browser/files';
import { ScriptedPhone } from '../support/browser/scripted-phone';
import { performance } from '../support/gestures';
import { madeUpRecording } from '../support/motion';
import { overhear } from './support/speech';
import { expect, test } from './support/test';

test('counts, speaks and announces a session, and keeps it on the timeline', async ({ app, page }) => {
  const said = await overhear(page);
  await (await app.open()).live.startSimulator();
  await expect(page.getByText(/Jumps|Probabilities|Hz/)).toHaveCount(0);
  await app.expand('Details');
  await page.getByRole('switch', { name: 'Speak each change' }).check();
  await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(6);
  // The simulator walks at about 108 steps a minute.
  await expect.poll(async () => Math.abs((await app.live.count('Steps a minute')) - 108)).toBeLessThan(20);
  await app.live.simulate('Jumping');
  await expect.poll(() => app.live.count('Jumps')).toBeGreaterThan(5);
  await expect(page.getByRole('status', { name: 'Current activity' })).toHaveText('jumping');
  expect(said).toEqual(expect.arrayContaining(['walking', 'jumping']));
  await expect(page.getByRole('list', { name: 'Probabilities' })).toContainText(/Walking.*Running/);
  await app.live.stop();

  await app.goTo('Timeline');
  await expect(app.heading('Today')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Time in each activity' })).toContainText('Jumping');
  const segments = rowsOf((await app.download(app.button('Export CSV'))).buffer);
  expect([segments[0].activity, segments[0].start, segments.at(-1)!.activity]).toEqual([
    'walking',
    '0',
    'jumping',
  ]);

  await page
    .getByRole('main')
    .getByRole('link', { name: /Simulated/ })
    .click();
  await app
    .button(/^Jumping, /)
    .last()
    .click();
  await app.button('Add activity').click();
  await app.giveName('Skipping');
  await expect(app.notices).toContainText('Live has learned that this was skipping.');
  await expect(page.getByRole('list', { name: 'Time in each activity' })).toContainText('Skipping');
});

test('learns from a tapped stretch while it runs, and forgets it when the correction is cleared', async ({
  app,
}) => {
  await (await app.open()).live.startSimulator();
  await app.live.simulate('Running');
  await app.button(/^Running, ([5-9]|\d\d)/, app.live.strip).click();
  await app.button('Add activity').click();
  await app.giveName('Sprinting');
  await expect(app.live.label).toHaveText('Sprinting');
  await app.live.simulate('Walking');

  await app.button(/^Sprinting, .*corrected$/, app.live.strip).click();
  await app.button('Clear the correction').click();
  await app.live.simulate('Running');
});

test('replays a recording, and a stricter threshold makes it unknown, with no share to contradict that', async ({
  app,
  page,
}) => {
  // The starter is too sure of an ordinary run for any threshold to refuse it, but not of one this slow.
  const run = madeUpRecording('running', { seconds: 30 });
  const slow = {
    ...run,
    time: run.time.map((seconds) => 1.3 * seconds),
    spans: [{ label: 'running', start: 0, end: 39 }],
  };
  await (await app.open()).library.import(uploadOf([slow]));
  await app.library.open('running');
  await app.button('Replay').click();
  await expect(page.getByText('Replaying running-1')).toBeVisible();
  await expect(app.live.label).toHaveText('Running');
  await app.expand('Details');
  const shares = page.getByRole('list', { name: 'Probabilities' });
  await expect(shares).toContainText('%');
  await page.getByRole('slider', { name: 'Unknown threshold' }).press('Home');
  // All in one look, since the label may come and go.
  await expect(page.locator('.live-board')).toHaveText(/^UnknownName this move[^%]*Running–[^%]*$/);
});

test('records gestures by press and hold, and recognises them that way and hands-free', async ({
  app,
  page,
}) => {
  const phone = await ScriptedPhone.attach(page);
  const motions = { Circle: 'clockwise', Wave: 'chop' } as const;
  await (await app.open()).goTo('Record');
  await app.choose('What to record', 'Gestures');
  await app.button('Record gestures').click();
  for (const [gesture, motion] of Object.entries(motions)) {
    await app.button(gesture).click();
    for (let trial = 1; trial <= 3; trial++) {
      await phone.performHeld(performance([motion], trial));
      await expect(page.getByText(new RegExp(`^${trial} examples? of ${gesture}`, 'i'))).toBeVisible();
    }
  }
  await app.button('Done').click();
  await app.button('Try it live').click();
  await app.expand('Details');
  await app.choose('Recognise gestures', 'Press and hold');

  await phone.performHeld(performance([motions.Wave], 9));
  await expect(app.live.label).toHaveText('Wave');
  await expect(page.getByRole('list', { name: 'Top three' })).toContainText('Circle');
  await app.expand('What the model saw');
  await expect(page.getByRole('figure').first().getByRole('img')).toBeVisible();

  await app.choose('Recognise gestures', 'Hands-free');
  await phone.perform(performance([motions.Circle], 9));
  await expect(app.live.label).toHaveText('Circle');
  await app.button('Circle', page.getByRole('group', { name: 'Latest gestures' })).click();
  await app.button('Zigzag', app.sheet).click();
  await expect(app.notices).toContainText('Live has learned that this was zigzag.');
  await page.goto(`${app.url}#/record/gesture`);
  await expect(app.button(/^Zigzag\s*1 example/)).toBeVisible();
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('under the pocket lock the page stays as it is, and counting goes on', async ({ app, page }) => {
    await (await app.open()).live.startSimulator();
    await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(0);
    await app.button('Pocket lock').tap();
    await expect(app.button('Unlock')).toBeVisible();
    const [steps, text] = [await app.live.count('Steps'), await page.getByRole('main').innerText()];
    await page.waitForTimeout(2000);
    expect(await page.getByRole('main').innerText()).toBe(text);
    await app.button('Unlock').press('Enter');
    await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(steps);
  });

  test('a pocket lock keeps stray taps from the tabs and from Stop', async ({ app, page }) => {
    await (await app.open()).live.startSimulator();
    await expect(app.button('Pocket lock')).toBeVisible();
    const targets = [
      await app.button('Stop').boundingBox(),
      await page.getByRole('link', { name: 'Library' }).boundingBox(),
    ];
    await app.button('Pocket lock').tap();
    await app.button('Unlock').tap();
    for (const box of targets) await page.touchscreen.tap(box!.x + 20, box!.y + 20);
    await expect(app.live.label).toHaveText('Walking');
    await expect(app.button('Unlock')).toBeVisible();
  });
});
