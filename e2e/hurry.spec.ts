import type { Locator, Route } from '@playwright/test';
import { RECIPES } from '../src/core/recipes/catalog';
import { madeUpLibrary, textFile } from '../support/browser/files';
import type { App } from '../support/browser/pages/app';
import { expect, test } from './support/test';

/** The page's timers stand still between the two taps, so that a busy machine cannot draw them apart. */
async function tapTwice(control: Locator, meanwhile: Locator): Promise<void> {
  const page = control.page();
  await control.tap({ trial: true });
  const { x, y, width, height } = (await control.boundingBox())!;
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await page.clock.runFor(150);
  await expect(meanwhile).toBeVisible();
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await page.clock.resume();
}

async function chooseEndlessTraining(app: App): Promise<void> {
  const slow = RECIPES.find(({ settings }) => settings.some(({ key }) => key === 'patience'))!;
  await app.training.chooseRecipe(slow.title);
  await app.expand('Advanced settings');
  await app.page.getByLabel('Most epochs').fill('1000');
  await app.page.getByLabel('Patience').fill('1000');
}

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('a double tap on Import, Train or Start does not undo its first tap', async ({ app, page, phone }) => {
    await page.clock.install();
    await phone.hold({});
    await (await app.open()).library.preview(madeUpLibrary());
    await tapTwice(app.button('Import 9 recordings'), page.getByRole('heading', { level: 1 }));
    await expect(app.library.summary).toContainText('9 recordings');

    await app.goTo('Live');
    await tapTwice(app.button('Start'), app.button('Stop'));
    await expect(app.live.label).toBeVisible();
    await app.live.stop();

    await chooseEndlessTraining(app);
    await tapTwice(app.button('Train'), app.button('Cancel'));
    await expect(page.getByRole('figure').first().getByRole('img')).toBeVisible();
    await app.button('Cancel').tap();
    await expect(app.button('Train')).toBeVisible();
  });

  test('under the pocket lock the label fills the screen, however far the page was scrolled', async ({
    app,
    page,
  }) => {
    await (await app.open()).live.startSimulator();
    await expect(app.live.label).toHaveText('Walking');
    await app.expand('Details');
    await page.getByRole('slider', { name: 'Unknown threshold' }).scrollIntoViewIfNeeded();
    await app.button('Pocket lock').tap();
    const label = page.locator('.locked-label', { hasText: 'Walking' });
    await expect(label).toBeInViewport({ ratio: 1 });
    expect((await label.boundingBox())!.width).toBeGreaterThan(0.7 * 360);
    await page.setViewportSize({ width: 740, height: 360 });
    await expect(label).toBeInViewport({ ratio: 1 });
  });
});

test('Back during a trial asks what to do with it, and does as it is told', async ({ app, page, phone }) => {
  await phone.hold({});
  await (await app.open()).record.begin('Walking');
  for (const answer of ['Go on recording', 'Stop and save']) {
    await page.goBack();
    await expect(app.sheet).toContainText('still being recorded');
    await app.button(answer).click();
  }
  await expect(app.heading('Saved 1 trial')).toBeVisible();

  await app.record.begin('Running');
  await page.goBack();
  await app.button('Stop and discard this trial').click();
  await expect(app.notices).toContainText('Deleted that trial');
  await expect.poll(() => page.evaluate('history.state')).toBeNull();
  await page.goBack();
  await expect(app.heading('Live')).toBeVisible();
  await app.goTo('Library');
  await expect(app.library.summary).toContainText('1 recording');
});

test('a reload during training says afterwards that it was cut short, and says it once', async ({
  app,
  page,
}) => {
  await (await app.open()).library.import(madeUpLibrary());
  await chooseEndlessTraining(app);
  await app.button('Train').click();
  await expect(app.button('Cancel')).toBeVisible();
  await page.reload();
  await expect(app.notices).toContainText('Training was cut short');
  await page.reload();
  await expect(app.button('Train')).toBeVisible();
  await expect(app.notices).toBeEmpty();
});

test('a session is kept unless it is discarded, or its owner has chosen to be asked', async ({
  app,
  page,
}) => {
  const walk = async () => {
    await app.live.startSimulator();
    // A reload can lose the last moments, so the walk goes on past the crediting of its first steps.
    await expect.poll(() => app.live.count('Steps')).toBeGreaterThan(20);
  };
  await app.open();
  await walk();
  await app.live.stop();
  await expect(app.live.summary).toContainText('Kept on your timeline');
  await expect(app.live.summary.getByRole('img', { name: /^Walking/ })).toBeVisible();
  await app.button('Discard').click();
  await app.goTo('Timeline');
  await expect(app.heading('No sessions yet')).toBeVisible();

  await app.goTo('Settings');
  await page.getByRole('switch', { name: 'Keep every session' }).uncheck();
  await walk();
  await page.reload();
  await app.button('Keep it').click();
  await expect(app.live.summary).toBeHidden();
  await expect(page.getByRole('region', { name: 'Today' })).toContainText(/Steps.*Walking/);
  await app.goTo('Timeline');
  await expect(page.getByRole('list', { name: 'Time in each activity' })).toContainText('Walking');
  await expect(page.getByText('not backed up')).toBeHidden();
});

test('a correction shows on the strip, and undoing it leaves no trial, however long its name', async ({
  app,
  page,
}) => {
  const name = 'W'.padEnd(80, 'w');
  await (await app.open()).live.startSimulator();
  await app.button(/^Walking, ([5-9]|\d\d)/, app.live.strip).click();
  await app.button('Add activity').click();
  await app.giveName(name);
  const corrected = app.button(new RegExp(`^${name}, .*corrected$`), app.live.strip);
  await expect(corrected).toBeVisible();
  await expect(app.button('Undo')).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await app.button('Undo').click();
  await expect(corrected).toBeHidden();
  await expect(app.live.label).toHaveText('Walking');
  await app.goTo('Library');
  await expect(app.button('Try made-up recordings')).toBeVisible();
});

test('an activity can be renamed, merged and removed, and each can be undone', async ({ app, page }) => {
  const expectListed = (...rows: string[]) =>
    expect(page.locator('.screen > .rows').getByRole('button')).toHaveText(
      rows.map((row) => new RegExp(row)),
    );
  const undo = () => app.button('Undo').last().click();
  await (await app.open()).library.import(madeUpLibrary());
  await app.library.editActivity('Walking');
  await app.button('Rename').click();
  await app.giveName('Strolling');
  await expectListed('Jumping3', 'Standing3', 'Strolling3');
  await undo();

  await app.button(/^Walking/).click();
  await app.button('Merge into another').click();
  await app.button('Jumping', app.sheet).click();
  await expectListed('Jumping6', 'Standing3');
  await undo();
  await expectListed('Jumping3', 'Standing3', 'Walking3');

  await app.button(/^Standing/).click();
  await app.button(/^Remove Deletes its 3 trials/).click();
  await expectListed('Jumping3', 'Walking3');
  await undo();
  await expectListed('Jumping3', 'Standing3', 'Walking3');
});

test('the library is found as it was left: its search, and its place', async ({ app, page }) => {
  await (await app.open()).library.import(madeUpLibrary(['standing', 'walking'], 20));
  await page.getByRole('searchbox').fill('walk');
  await expect(app.library.summary).toContainText('20 of 40');
  const row = app.library.row('walking-17');
  if (await row.isHidden()) await app.button(/^Walking/).click();
  await page.evaluate(`addEventListener('click', () => (window.place = scrollY), true)`);
  await row.click();
  const place = await page.evaluate('place');
  expect(place).toBeGreaterThan(0);
  await expect(app.heading(/^walking-17/)).toBeVisible();
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('walk');
  await expect.poll(() => page.evaluate('scrollY')).toBe(place);
});

test('a notice keeps off the field in use, and a fault goes once it is no longer true', async ({
  app,
  page,
}) => {
  await (await app.open()).library.import(madeUpLibrary());
  await app.goTo('Models');
  await app.upload('Import', textFile('bad.json', 'not a model'));
  const fault = app.notices.getByRole('alert');
  await expect(fault).toBeVisible();
  await page.waitForTimeout(2000);
  await app.goTo('Train');
  await expect(fault).toBeHidden();

  await app.library.open('walking-1');
  await app.button('Delete').click();
  await app.goTo('Train');
  await app.expand('Advanced settings');
  const [field, notice] = [page.getByLabel('Overlap'), app.notices.locator('.notice').last()];
  await field.focus();
  await field.evaluate((input) => input.scrollIntoView({ block: 'center' }));
  await expect(app.notices).not.toHaveAttribute('data-place');
  const [under, over] = [(await field.boundingBox())!, (await notice.boundingBox())!];
  await page.evaluate(`scrollBy(0, ${under.y - over.y})`);
  await expect(app.notices).toHaveAttribute('data-place', 'top');
  await expect(field).toBeInViewport();
});

test.describe('with a service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('"Works offline." waits until the last file is stored', async ({ app, page, context }) => {
    const held: Route[] = [];
    await context.route(/icon-512/, (route) => void held.push(route));
    await app.open();
    await expect
      .poll(() => held.filter((route) => route.request().serviceWorker()).length)
      .toBeGreaterThan(0);
    await page.waitForTimeout(1000);
    await expect(page.getByText('Works offline.')).toBeHidden();
    for (const route of held) await route.continue();
    await expect(page.getByText('Works offline.')).toBeVisible();
  });
});
