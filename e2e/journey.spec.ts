import { rowsOf } from '../support/browser/files';
import { overhear } from './support/speech';
import { expect, test } from './support/test';
import { hasRealTrials, walkingAndJumping } from './support/trials';

test.describe('on a phone', () => {
  test.use({ serviceWorkers: 'allow' });

  test(`records ${hasRealTrials ? 'real' : 'made-up'} trials, trains, recognises them live, and has it all offline`, async ({
    app,
    phone,
    context,
    host,
  }) => {
    const trials = await walkingAndJumping();
    await app.open();
    await app.readyOffline();
    for (const [name, played] of [
      ['Walking', trials.walking],
      ['Jumping', trials.jumping],
    ] as const) {
      for (const trial of played.slice(0, 2)) {
        phone.play(trial);
        await app.record.request(name, '10 s');
        await expect(app.page.getByText(/^\d+ Hz$/)).toBeVisible();
        await expect(app.heading('Saved 1 trial')).toBeVisible();
      }
    }
    expect(await app.training.train()).toBeGreaterThan(50);

    await app.button('Try it live').click();
    await expect(app.live.chosen('My model')).toBeVisible();
    phone.play(trials.walking[2]);
    await expect(app.live.label).toHaveText('Walking');
    phone.play(trials.jumping[2]);
    await expect(app.live.label).toHaveText('Jumping');

    await app.library.open('jumping-1');
    const online = await app.library.export();
    const rows = rowsOf(online.buffer);
    // The strongest push that was played must come back, to Chrome's rounding, as one of the samples played.
    const pushes = rows.map((row) => Math.hypot(+row.acc_x, +row.acc_y, +row.acc_z));
    const [x, y, z] = trials.jumping[0].streams.acc!;
    const played = Array.from(x, (_, i) => Math.hypot(x[i], y[i], z[i]));
    expect(Math.max(...pushes)).toBeGreaterThan(0.5 * Math.max(...played));
    expect(Math.min(...played.map((push) => Math.abs(push - Math.max(...pushes))))).toBeLessThan(0.1);
    expect(Number(rows.at(-1)!.time)).toBeCloseTo(9.8, 0);

    host.close();
    await context.setOffline(true);
    await app.page.reload();
    expect((await app.library.export()).buffer).toEqual(online.buffer);
    await app.goTo('Library');
    await expect(app.library.summary).toContainText('4 recordings');
    await app.live.start();
    await expect(app.live.chosen('My model')).toBeVisible();
    await expect(app.live.label).toHaveText('Jumping');
    expect(await app.training.train()).toBeGreaterThan(50);
  });
});

test('a laptop gets a live label in two taps, from a simulator that is marked as one', async ({ app }) => {
  await app.open();
  await app.button('Start').click();
  await expect(app.sheet).toContainText('use real motion');
  await app.button('Use the simulator').click();
  await expect(app.live.label).toHaveText('Walking');
  await expect(app.page.getByText('Simulated motion')).toBeVisible();
});

test('a guided recording talks through three activities, and one more tap makes a model of them', async ({
  app,
  page,
}) => {
  const said = await overhear(page);
  await app.open();
  await app.goTo('Record');
  await expect(app.button('Start recording · 1:21')).toBeVisible();
  await app.choose('Length of a trial', '5 s');
  await app.button(/^Start recording/).click();
  await app.button('Use the simulator').click();
  await expect(app.heading('Saved 6 trials')).toBeVisible({ timeout: 120_000 });
  expect(said).toEqual([
    'Put the phone in your pocket. First, standing.',
    'Once more.',
    'Next, walking.',
    'Once more.',
    'Next, jumping.',
    'Once more.',
    'All done. You can take the phone out.',
  ]);

  await page.reload();
  await expect(page.getByText('Live has been taught these, beside all that it knew.')).toBeVisible();
  await app.button('Train my model').click();
  expect(await app.training.heldOutAccuracy()).toBeGreaterThan(66);
  await app.button('Try it live').click();
  await app.button('Use the simulator').click();
  await app.live.simulate('Walking');
  await app.live.simulate('Standing');
  await app.button('Switch back').click();
  await expect(app.live.chosen('My model')).toBeHidden();
  await app.live.simulate('Running');
});
