import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { tour } from '../support/browser/tour';
import { expect, test } from './support/test';

test.use({ reducedMotion: 'reduce' });

async function violations(axe: AxeBuilder): Promise<string[]> {
  const results = await axe.setLegacyMode().analyze();
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`),
  );
}

/** What is wider than the window, lies under the main action, or should be in view and is not. */
function sidewaysFaults(): string[] {
  const boxes = (selector) =>
    [...document.querySelectorAll(selector)].map((one) => one.getBoundingClientRect());
  const faults = {
    'too wide': document.documentElement.scrollWidth > innerWidth,
    covered: boxes('.dock > .button').some(({ left }) =>
      boxes('.screen .card').some(({ right }) => right > left),
    ),
    'below the fold': boxes('.now-label, .dial').some(({ bottom }) => bottom + scrollY > innerHeight),
  };
  return Object.keys(faults).filter((fault) => faults[fault]);
}

test('no screen has an axe violation in either theme, misfits a phone either way up, or moves when asked not to', async ({
  app,
  page,
}) => {
  test.slow();
  await tour(app, async (stop) => {
    expect.soft(await violations(new AxeBuilder({ page })), stop).toEqual([]);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect
      .soft(await violations(new AxeBuilder({ page }).withRules('color-contrast')), `${stop}, dark`)
      .toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    await expect.poll(() => page.evaluate('document.documentElement.scrollWidth'), stop).toBe(360);
    expect.soft(await page.evaluate('document.getAnimations().length'), stop).toBe(0);

    await page.setViewportSize({ width: 667, height: 340 });
    await expect.poll(() => page.evaluate(sidewaysFaults), { message: `${stop}, on its side` }).toEqual([]);
    await page.setViewportSize({ width: 360, height: 740 });
  });
});

async function tabTo(page: Page, target: Locator, key = 'Enter'): Promise<void> {
  await expect(target).toBeVisible();
  for (
    let presses = 0;
    presses < 60 && !(await target.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    await page.keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
  await page.keyboard.press(key);
}

test('records a gesture and labels a stretch of it by keyboard alone', async ({ app, page }) => {
  await app.open();
  await tabTo(page, page.getByRole('link', { name: 'Record' }));
  await tabTo(page, page.getByRole('radio', { name: 'Guided' }), 'ArrowLeft');
  await tabTo(page, app.button('Record gestures'));
  await tabTo(page, app.button('Use the simulator'));
  await tabTo(page, app.button('Hold and move'), 'Shift');
  await page.keyboard.press('Space', { delay: 1500 });
  await tabTo(page, app.button('Done'));
  await tabTo(page, page.getByRole('link', { name: 'Review' }));
  await tabTo(page, app.button('Select a stretch'));
  await tabTo(page, page.getByLabel('To (s)'), 'ControlOrMeta+A');
  await page.keyboard.type('0.5');
  await tabTo(page, app.button('Label it'));
  await tabTo(page, app.button('Shaking', app.sheet));
  await expect(app.button('Shaking, 0.5 s')).toBeVisible();
});
