import type { Page } from '@playwright/test';
import { Random } from '../src/core/math/random';
import { madeUpLibrary } from '../support/browser/files';
import { storedRecordings } from './support/storage';
import { expect, test } from './support/test';

// The seed fixes the choices, but what is on screen at each depends on the machine's pace. So the test asks only for
// what must hold after any sequence of taps.
const SEEDS = (process.env.KINEMARK_SEEDS ?? '1').split(',').map(Number);
const STEPS = 150;

test.use({ hasTouch: true, isMobile: true });

/** Brings one of the controls in reach into view, and gives its middle. The main action counts several times. */
function aim(page: Page, share: number) {
  return page.evaluate((share) => {
    const layer = [...document.querySelectorAll('dialog[open], .locked')].at(-1) ?? document;
    const controls = [...layer.querySelectorAll('a, button, summary, label, input[type=range]')]
      .filter((control) => control.checkVisibility() && !control.matches(':disabled'))
      .flatMap((control) => Array(control.closest('.dock') ? 6 : 1).fill(control));
    const control = controls[Math.floor(share * controls.length)];
    if (!control) return null;
    control.scrollIntoView({ block: 'center' });
    const { left, top, width, height } = control.getBoundingClientRect();
    const name = (control.ariaLabel ?? control.textContent).slice(0, 40);
    return { x: left + width / 2, y: top + height / 2, name: `${location.hash} ${name}` };
  }, share);
}

for (const seed of SEEDS) {
  test(`random taps, double taps, Back and reloads harm no saved trial (seed ${seed})`, async ({
    app,
    page,
    phone,
  }, testInfo) => {
    test.slow();
    const random = new Random(seed);
    const [steps, broken, deleted] = [[], [], new Set()];
    page.on('dialog', (dialog) => void dialog.accept());
    page.on('filechooser', () => undefined);
    await page.exposeFunction('report', (text) => broken.push(text));
    await page.exposeFunction('binned', (ids) => ids.forEach((id) => deleted.add(id)));
    await page.addInitScript(() => {
      // A screen that fails to draw is caught by the app, and would otherwise pass unseen.
      new MutationObserver(
        () => document.title.startsWith('This screen did not open') && report(location.hash),
      ).observe(document, {
        childList: true,
        subtree: true,
      });
      // What a tap has asked to delete may go.
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, key) {
        if (this.name === 'bin') binned([key]);
        return put.call(this, value, key);
      };
    });
    // A step back that is still under way calls a reload off.
    const reload = () => expect(() => page.reload()).toPass({ timeout: 60_000 });
    await phone.hold({ acc: [1, 0, 0] });
    await app.open();
    // The history holds 50 pages, so Back can then never leave the app.
    await page.evaluate(`for (let i = 0; i < 50; i++) history.pushState(null, '')`);
    await app.library.import(madeUpLibrary(['standing', 'jumping'], 2));
    await app.training.train();
    await app.record.trial('Walking');

    // Every finished trial that was ever seen in storage, with its samples' times.
    const saved = new Map();
    async function expectTrialsWhole(): Promise<void> {
      const stored = await storedRecordings(page);
      for (const { entry, time, sound } of stored) {
        const ordered = time.every((second, i) => i === 0 || second > time[i - 1]);
        expect([entry?.samples, sound, ordered], entry?.name).toEqual([time.length, true, true]);
        // A correction's trial goes when that is undone.
        const isTrial = entry.role !== 'run' && !entry.name.endsWith('-correction');
        if (isTrial && entry.status === 'complete' && !saved.has(entry.id)) saved.set(entry.id, time);
      }
      for (const [id, time] of saved) {
        const now = stored.find(({ entry }) => entry.id === id);
        if (now || !deleted.has(id)) expect(now?.time).toEqual(time);
      }
    }

    try {
      for (let step = 0; step < STEPS; step++) {
        const [kind, which, pause] = [random.uniform(), random.uniform(), random.uniform()];
        if (kind < 0.04) {
          steps.push('Reload');
          await expectTrialsWhole();
          await reload();
          await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
        } else if (kind < 0.12) {
          steps.push('Back');
          await page.evaluate('history.back()');
        } else {
          const target = await aim(page, which);
          for (let taps = kind < 0.35 ? 2 : 1; target && taps > 0; taps--) {
            steps.push(target.name);
            await page.touchscreen.tap(target.x, target.y);
          }
        }
        await page.waitForTimeout(pause < 0.9 ? 300 * pause : 1500);
      }
      await reload();
      await app.goTo('Library');
      await expectTrialsWhole();
      expect(broken).toEqual([]);
      expect(saved.size).toBeGreaterThanOrEqual(5);
    } finally {
      await testInfo.attach('steps', { body: steps.join('\n') });
    }
  });
}
