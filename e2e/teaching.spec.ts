import { rowsOf, uploadOf } from '../support/browser/files';
import { ScriptedPhone } from '../support/browser/scripted-phone';
import { exercise } from '../support/exercise';
import { performance } from '../support/gestures';
import { madeUpRecording } from '../support/motion';
import { overhear } from './support/speech';
import { expect, test } from './support/test';

// A zone where it is about noon, so that no session runs past midnight.
const HOURS_PAST_NOON = new Date().getUTCHours() - 12;
test.use({ timezoneId: `Etc/GMT${HOURS_PAST_NOON < 0 ? '' : '+'}${HOURS_PAST_NOON}` });

test('teaches a gesture from one example, and recognises it on the same screen', async ({ app, page }) => {
  const phone = await ScriptedPhone.attach(page);
  const tried = page.getByTestId('try-label');
  await app.open();
  await page.getByRole('link', { name: 'Teach a gesture' }).click();
  await app.button('Start').click();
  await phone.performHeld(performance(['clockwise'], 1));
  await app.button('Circle', app.sheet).click();
  await expect(app.button(/^Circle\s*1 example/)).toBeVisible();

  await phone.performHeld(performance(['clockwise'], 2));
  await expect(page.getByRole('img', { name: 'Match with circle' })).toBeVisible();
  await expect(tried).toHaveText('Circle');
  await app.button('Add example').dblclick();
  await expect(app.button(/^Circle\s*2 examples/)).toBeVisible();

  await phone.performHeld(performance(['chop'], 1));
  await expect(tried).toHaveText('Something new');
  await app.button('Add this try to circle').click();
  await expect(page.getByText('Example 3 of "circle" is unlike the others')).toBeVisible();
  await app.button(/^Circle\s*3 examples/).click();
  await app.button('Remove example 3').click();
  await expect(page.getByText('unlike the others')).toBeHidden();

  await phone.performHeld(performance(['chop'], 2));
  await expect(tried).toHaveText('Something new');
  await app.button('Name it').click();
  await app.button('Add gesture').click();
  await app.giveName('Chop');
  await expect(tried).toHaveText('Chop');
  await phone.performHeld(performance(['chop'], 3));
  await expect(page.getByRole('img', { name: 'Match with chop' })).toBeVisible();
  await app.button('Name it').click();
  await app.button('Wave', app.sheet).click();
  await expect(page.getByText('"chop" and "wave" are too alike')).toBeVisible();

  await phone.perform(performance(['clockwise'], 3));
  await expect(tried).toHaveText('Circle');

  await page.reload();
  await app.live.start();
  await expect(page.getByText('Pause, make a gesture, and pause.')).toBeVisible();
  await phone.perform(performance(['clockwise'], 4));
  await expect(app.live.label).toHaveText('Circle');
});

test('counts a set aloud, puts it on the timeline, and learns from a true count', async ({ app, page }) => {
  const [phone, said] = [await ScriptedPhone.attach(page), await overhear(page)];
  const doSet = async (count: number) => {
    await app.live.start();
    await expect(app.live.label).toBeVisible();
    await page.getByRole('switch', { name: 'Speak each change' }).check();
    await phone.perform(exercise([count], { seed: count, restSeconds: 3 }));
  };
  const lastCountSaid = () => said.findLast((text) => /^\d+$/.test(text));
  await (await app.open()).library.import(uploadOf([exercise([8])]));
  await app.goTo('Train');
  await app.button('Train').click();
  await expect(app.heading('My model')).toBeVisible({ timeout: 120_000 });

  await expect(page.getByText('Each repetition, of about')).toBeVisible();

  await doSet(5);
  await expect.poll(lastCountSaid).toBe('5');
  expect(await app.live.count('Squats in all')).toBe(5);
  await app.live.stop();
  await app.goTo('Timeline');
  await expect(page.getByText('5 in 1 set')).toBeVisible();
  const rows = rowsOf((await app.download(app.button('Export CSV'))).buffer);
  expect(Object.keys(rows[0]).slice(-2)).toEqual(['repetitions', 'steps']);
  expect(rows.filter(({ repetitions }) => repetitions)).toMatchObject([
    { activity: 'squats', repetitions: '5' },
  ]);

  await app.library.open('squats');
  await expect(page.getByText('8 counted')).toBeVisible();
  await page.getByLabel('True count').fill('4');
  await app.button('Save').click();
  await expect(app.notices).toContainText('“My model” counts that way now.');
  await expect(page.getByText('4 counted')).toBeVisible();
  said.length = 0;
  await doSet(6);
  await expect.poll(lastCountSaid).toBe('3');
});

test('a walk, a gesture and a set in one session are all on the timeline, each taught while Live ran', async ({
  app,
  page,
}) => {
  const phone = await ScriptedPhone.attach(page);
  await (await app.open()).live.start();
  await expect(app.live.label).toBeVisible();
  // Each rest is long enough to end its set.
  await phone.perform(exercise([8], { restSeconds: 8 }));
  await app.button(/^Name (this|the last) move/).click();
  await app.giveName('Squats');
  await app.sheet.getByLabel('How many did you do?').fill('8');
  await app.button('Teach and count it').click();
  await expect(app.notices).toContainText('Live has learned that this was squats.');

  await page.goto(`${app.url}#/record/gesture`);
  await expect(app.heading('Teach a gesture')).toBeVisible();
  await phone.performHeld(performance(['clockwise'], 1));
  await app.button('Circle', app.sheet).click();
  await expect(page.getByText('Learned. Now try it again.')).toBeVisible();

  await app.goTo('Live');
  await phone.perform(madeUpRecording('walking', { seconds: 20, rateHz: 50 }));
  await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(28);
  await phone.perform(exercise([5], { seed: 2, restSeconds: 8 }));
  // A set is counted to within one. Its exact count has tests of its own.
  await expect.poll(() => app.live.count('Last set')).toBeGreaterThanOrEqual(4);
  await phone.perform(performance(['clockwise'], 2));
  await expect(app.live.label).toHaveText('Circle');
  await app.live.stop();
  await expect(page.getByRole('region', { name: 'Today' })).toContainText(/1[234] in 2 sets/);

  await app.goTo('Timeline');
  await page.getByRole('link', { name: /^Today: .*walking/ }).click();
  await expect(
    page
      .getByRole('group', { name: 'Time by hour' })
      .getByRole('img', { name: /squats/ })
      .first(),
  ).toBeVisible();
  await page.getByRole('group', { name: 'Stretches' }).click();
  await expect(page.getByRole('group', { name: 'What happened' })).toContainText(
    /Squats × 8.*Walking.*\d\d steps.*Squats × [456].*CircleGesture/,
  );
});

test('the simulator has a motion of its own for an activity that it does not know', async ({ app, page }) => {
  await (await app.open()).live.startSimulator();
  await app.goTo('Record');
  await app.choose('What to record', 'One trial');
  await app.button('Add activity').click();
  await app.giveName('Lunges');
  await app.button('Record lunges').click();
  await expect(page.getByText('It counts lunges.')).toBeVisible({ timeout: 60_000 });
  await app.button('Try it live').click();
  await expect(app.live.label).toHaveText('Lunges');
  await app.live.simulate('Walking');
});
