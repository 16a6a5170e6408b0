import { packSamples } from '../src/core/recording/samples';
import { simulate } from '../src/core/recording/simulator';
import { rowsOf, textFile } from '../support/browser/files';
import { exportRecordings } from '../src/core/formats/export';
import type { App } from '../support/browser/pages/app';
import { expect, test } from './support/test';

test.use({ viewport: { width: 1100, height: 900 }, timezoneId: 'Europe/Amsterdam' });

/** Two minutes of walking and one of jumping, unlabelled, from 10:29:30 by the clock. */
async function openOuting(app: App) {
  const [walk, jump] = [simulate('walking', 1), simulate('jumping', 1)];
  const samples = packSamples(Array.from({ length: 9001 }, (_, i) => (i < 6000 ? walk : jump)(i / 50)));
  const origin = { format: 'phone', startedAt: Date.parse('2026-01-05T09:29:30Z') };
  const { name, chunks } = exportRecordings(
    [{ ...samples, name: 'outing', spans: [], subject: null, origin }],
    'plain-csv',
    { manifest: true },
  );
  await (
    await app.open()
  ).library.import({ name, mimeType: 'application/zip', buffer: Buffer.concat(chunks) });
  await app.library.open('outing');
}

const field = ({ page }: App, name: string) => page.getByLabel(name, { exact: true });
const labelsOf = async (app: App) => rowsOf((await app.download(app.button('Export labels'))).buffer);

test('labels by clock times and number keys, drags an edge, and pans and zooms', async ({ app, page }) => {
  await openOuting(app);
  await expect(page.getByRole('img', { name: 'Plot of Tilt, °' })).toBeVisible();
  await app.button('Select a stretch').click();
  await expect(field(app, 'From')).toHaveValue('10:29:30');
  await field(app, 'From').fill('10:30');
  await field(app, 'To').fill('10:31');
  await page.keyboard.press('Enter');
  const key = /^Key (\d)/.exec((await app.button(/^Key \d: walking/).getAttribute('aria-label'))!)![1];
  await page.keyboard.press(key);
  const label = app.button('Walking, 1:00', page.getByRole('group', { name: 'Labels' }));
  await expect(label).toHaveText('Walking');

  await label.click();
  await app.library.drag(0.5, 2 / 3);
  await expect(app.notices).toContainText('Made walking');
  const [{ start, end }] = await labelsOf(app);
  expect([Number(start), Math.round(Number(end))]).toEqual([30, 120]);
  await page.keyboard.press('Control+z');
  await expect(label).toBeVisible();

  const viewStart = async () => {
    await page.keyboard.press('Escape');
    await app.button('Select a stretch').click();
    return field(app, 'From').inputValue();
  };
  await page.keyboard.press('+');
  expect(await viewStart()).toBe('10:30:15');
  await page.keyboard.press('ArrowRight');
  expect(await viewStart()).toBe('10:30:37.5');
  await page.getByTestId('overview').click({ position: { x: 2, y: 5 } });
  expect(await viewStart()).toBe('10:29:30');
  await page.getByTestId('drag-area').hover();
  await page.mouse.wheel(5000, 0);
  await expect.poll(viewStart).toBe('10:31:00');
});

test('marks a model’s labels until they are accepted, and takes intervals from a file', async ({
  app,
  page,
}) => {
  await openOuting(app);
  await app.button('Fill in from the model').click();
  await app.button(/^Jumping, .*by the model/).click();
  await app.button('Accept').click();
  await expect(app.notices).toContainText('Accepted');
  const by = Object.fromEntries((await labelsOf(app)).map((row) => [row.activity, row.labelled_by]));
  expect(by).toMatchObject({ walking: 'model', jumping: 'person' });
  expect(rowsOf((await app.library.export()).buffer)[500]).toMatchObject({
    activity: 'walking',
    labelled_by: 'model',
  });
  await page.keyboard.press('n');
  await expect(page.getByText(/^The model (takes this for|does not know)/)).toBeVisible();

  await app.upload('Import labels', textFile('bad.csv', 'start,end,activity\n0,50,a\n40,60,b\n170,900,c'));
  await expect(page.getByRole('alert')).toContainText(/line 3: it overlaps[^]*line 4: .*outside/);
  await app.upload('Import labels', textFile('audacity.txt', '0\t100\tstrolling\n100\t180\thopping\n'));
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(app.notices).toContainText('Labelled 2 stretches');
  expect(await labelsOf(app)).toEqual([
    { start: '0', end: '100', activity: 'strolling' },
    { start: '100', end: '180', activity: 'hopping' },
  ]);

  await app.button('Put on the timeline').click();
  await page.getByRole('link', { name: 'Open on the timeline' }).click();
  await expect(page.getByRole('main')).toContainText(/Walking[^]*Jumping/);
});

/** A minute of silence, which a video element plays and seeks in as it does a film. */
function silence() {
  const head = Buffer.from('RIFF....WAVEfmt ' + '.'.repeat(20) + 'data....');
  const size = 60 * 8000;
  for (const [at, value] of [
    [4, size + 36],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 8000],
    [32, 0x80001],
    [40, size],
  ])
    head.writeUInt32LE(value, at);
  return { name: 'film.wav', mimeType: 'audio/wav', buffer: Buffer.concat([head, Buffer.alloc(size, 128)]) };
}

test('ties a video to the plot by one moment', async ({ app, page }) => {
  await openOuting(app);
  await app.upload('Add a video', silence());
  const [video, area] = [page.locator('.editor video'), page.getByTestId('drag-area')];
  await expect.poll(() => video.evaluate((element) => element.duration)).toBe(60);
  const { width } = (await area.boundingBox())!;
  await video.evaluate((element) => void (element.currentTime = 10));
  await area.click({ position: { x: width / 2, y: 40 } });
  await app.button(/^Tie to 10:3[01]/).click();
  await area.click({ position: { x: (2 * width) / 3, y: 40 } });
  expect(await video.evaluate((element) => element.currentTime)).toBeCloseTo(40, 0);
  await video.evaluate((element) => void (element.currentTime = 55));
  await expect
    .poll(() => area.locator('.cursor').evaluate((line) => Math.round(parseFloat(line.style.left))))
    .toBe(75);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } });

  test('two fingers zoom, and select nothing', async ({ app, page }) => {
    await openOuting(app);
    const { x, y, width } = (await page.getByTestId('drag-area').boundingBox())!;
    const session = await page.context().newCDPSession(page);
    const fingers = (apart: number) =>
      [-1, 1].map((side) => ({ id: side + 1, x: x + width * (0.5 + side * apart), y: y + 40 }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(0.2) });
    for (const apart of [0.25, 0.3, 0.4])
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(apart) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await app.button('Select a stretch').tap();
    await expect(field(app, 'From')).toHaveValue(/^10:30:1[45]/);
  });
});
