import { rowsOf, uploadOf } from '../support/browser/files';
import { ScriptedPhone } from '../support/browser/scripted-phone';
import { exercise } from '../support/exercise';
import { performance } from '../support/gestures';
import { overhear } from './support/speech';
import { expect, test } from './support/test';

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

  await page.getByRole('switch', { name: 'Hands-free' }).check();
  await phone.perform(performance(['clockwise'], 3));
  await expect(tried).toHaveText('Circle');

  await page.reload();
  await app.live.start();
  await expect(page.getByRole('link', { name: 'Model: My gestures' })).toBeVisible();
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
  const numbersSaid = () => said.filter((text) => /^\d+$/.test(text));
  await (await app.open()).library.import(uploadOf([exercise([8])]));
  await app.goTo('Train');
  await app.button('Train').click();
  await expect(app.heading('My model')).toBeVisible({ timeout: 120_000 });

  await doSet(5);
  await expect.poll(numbersSaid).toEqual(['2', '3', '4', '5']);
  expect(await app.live.count('This set')).toBe(5);
  await app.live.stop();
  await app.button('Keep it').click();
  await app.goTo('Timeline');
  await expect(page.getByText('5 in 1 set')).toBeVisible();
  const rows = rowsOf((await app.download(app.button('Export CSV'))).buffer);
  expect(Object.keys(rows[0]).at(-1)).toBe('repetitions');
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
  await expect.poll(numbersSaid).toEqual(['2', '3']);
});
