import { devices } from '@playwright/test';
import { rowsOf } from '../support/browser/files';
import type { App } from '../support/browser/pages/app';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import { expect, test } from './support/test';

const POSE = { acc: [1.2, -0.4, 2.5], gyro: [0.5, -1, 2], gravity: [0, 5.9, 7.8] } as const;

async function recordedRow(app: App) {
  await app.record.trial('Standing');
  await app.library.open('standing-1');
  return rowsOf((await app.library.export()).buffer).at(-1)!;
}

function expectPose(row: Record<string, string>) {
  for (const [stream, values] of Object.entries(POSE)) {
    values.forEach((value, axis) =>
      expect(Number(row[`${stream}_${'xyz'[axis]}`]), `${stream} ${axis}`).toBeCloseTo(value, 2),
    );
  }
}

test('exports what the sensors felt in m/s² and rad/s, with gravity apart', async ({ app, phone }) => {
  await phone.hold(POSE);
  const row = await recordedRow(await app.open());
  expectPose(row);
  expect(row.activity).toBe('standing');
});

test.describe('on iOS', () => {
  test.use({ userAgent: devices['iPhone 15'].userAgent });

  // As on an iPhone, it answers only inside a tap, and no event flows until it has said yes.
  const prompt = (answer: string) => `
    let allowed = false;
    addEventListener('devicemotion', (event) => allowed || event.stopImmediatePropagation());
    DeviceMotionEvent.requestPermission = async () => {
      if (window.event?.type !== 'click') throw new DOMException('Needs a tap', 'NotAllowedError');
      allowed = '${answer}' === 'granted';
      return '${answer}';
    };`;

  test('asks for permission inside the tap, and turns the signs round', async ({ app, page }) => {
    await page.addInitScript(prompt('granted'));
    await (await Phone.attach(page, { ios: true })).hold(POSE);
    expectPose(await recordedRow(await app.open()));
  });

  test('says how to undo a refusal', async ({ app, page }) => {
    await page.addInitScript(prompt('denied'));
    await (await app.open()).live.start();
    await expect(app.sheet).toContainText('swipe Safari');
    await app.button('Close').click();
    await expect(app.button('Start')).toBeVisible();
  });
});

test('goes on without a gyroscope, and splits gravity off by itself', async ({ app, page }) => {
  const phone = await Phone.attach(page, { gyroscope: false });
  await phone.hold({ gravity: POSE.gravity });
  const row = await recordedRow(await app.open());
  expect(row.gyro_x ?? '').toBe('');
  expect(Number(row.acc_z)).toBeCloseTo(0, 2);
  expect(Number(row.gravity_z)).toBeCloseTo(7.8, 2);

  phone.play(madeUpRecording('walking'));
  await app.live.start();
  await expect(page.getByText('No gyroscope')).toBeVisible();
  await expect(app.live.label).toHaveText('Walking');
  phone.stop();
});

const NO_EVENTS = `addEventListener('devicemotion', (event) => event.stopImmediatePropagation());`;
const FAULTS = {
  'Motion needs a secure page': `Object.defineProperty(window, 'isSecureContext', { value: false })`,
  'This browser cannot read motion': 'delete window.DeviceMotionEvent',
  'Brave is blocking motion': 'navigator.brave = {}',
  'Allow motion to go on': `DeviceMotionEvent.requestPermission = async () => 'prompt'`,
  'No motion is arriving': NO_EVENTS,
};

for (const [title, scene] of Object.entries(FAULTS)) {
  test(`says "${title}" when that is so, and offers the simulator`, async ({ app, page }) => {
    await page.addInitScript(scene);
    await (await app.open()).live.start();
    await expect(app.heading(title)).toBeVisible();
    await expect(app.button('Use the simulator')).toBeVisible();
  });
}

test('says where to allow motion when the browser’s settings refuse it', async ({ app, context }) => {
  // Granting some permissions denies all the others.
  await context.grantPermissions(['geolocation']);
  await (await app.open()).live.start();
  await expect(app.heading('Motion is blocked for this site')).toBeVisible();
});

test('warns of a low rate, and of motion that stops arriving', async ({ app, page }) => {
  await page.addInitScript(`window.feed = setInterval(() => dispatchEvent(
    new DeviceMotionEvent('devicemotion', { accelerationIncludingGravity: { x: 0, y: 0, z: 9.8 } })), 100)`);
  await (await app.open()).live.start();
  await expect(page.getByText(/Only \d+ samples a second/)).toBeVisible();
  await page.evaluate('clearInterval(feed)');
  await expect(page.getByRole('alert')).toContainText('Motion has stopped arriving');
});

test('the diagnostics panel shows what the phone delivers', async ({ app, phone, page }) => {
  await phone.hold(POSE);
  await (await app.open()).goTo('Settings');
  await app.button('Test the sensors').click();
  await expect(page.getByText('1.20, -0.40, 2.50 m/s²')).toBeVisible();
  await expect(page.getByText('To 0.1 m/s²')).toBeVisible();
});

test('holds a wake lock while recording, and a pocket lock ignores all but a slide', async ({
  app,
  page,
  phone,
}) => {
  await page.addInitScript(`window.locks = 0;
    navigator.wakeLock.request = async () => (locks++, { release: async () => locks-- })`);
  await phone.hold(POSE);
  await (await app.open()).record.begin('Walking');
  expect(await page.evaluate('locks')).toBe(1);

  const stop = (await app.button('Stop').boundingBox())!;
  await app.button('Pocket lock').click();
  await page.mouse.click(stop.x + 20, stop.y + 20);
  await app.button('Unlock').click();
  await page.goBack();
  await expect(app.heading('Recording')).toBeVisible();
  await expect(app.button('Stop')).toBeHidden();

  await app.button('Unlock').hover();
  await page.mouse.down();
  await page.mouse.move(355, stop.y + 20, { steps: 5 });
  await page.mouse.up();
  await app.button('Stop').click();
  await expect.poll(() => page.evaluate('locks')).toBe(0);
});
