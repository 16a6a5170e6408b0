import { encode } from 'cborg';
import { sheetOfCsv, swingAt, workbookOf } from '../support/format-makers';
import { csvOf } from '../support/format-samples';
import { expect, test } from './support/test';

const fileOf = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const swing = (header: string, more: string[] = []) =>
  csvOf(header, (t) => [t, ...swingAt(t).total, ...more]);

test('fetches the readers for rare files when they turn up', async ({ app, page }) => {
  const sensors = ['accX', 'accY', 'accZ'].map((name) => ({ name }));
  const values = Array.from({ length: 200 }, (_, i) => swingAt(i / 50).total);
  await (
    await app.open()
  ).library.preview([
    fileOf('rowing.xlsx', workbookOf({ Sheet1: sheetOfCsv(swing('time,x,y,z')) })),
    fileOf('waving.1.cbor', encode({ payload: { interval_ms: 20, sensors, values } })),
    fileOf('a.csv', Buffer.from(swing('time,x,y,z,activity', ['\xf5\xee\xe4\xfc\xe1\xe0']), 'latin1')),
  ]);
  for (const label of [/^rowing$/i, /^waving$/i, /^ходьба$/i])
    await expect(page.getByText(label)).toBeVisible();
});

test('takes a scale and a sign for raw counts', async ({ app, page }) => {
  const counts = csvOf('time,x,y,z', (t) => [
    t,
    ...swingAt(t).total.map((value) => Math.round(-417 * value)),
  ]);
  await (await app.open()).library.preview(fileOf('walking.csv', counts));
  const warning = page.getByText('1 g in no known unit');
  await expect(warning).toBeVisible();
  await app.expand('Correct units or columns');
  await page.getByLabel('Acceleration unit').selectOption('mg');
  await page.getByLabel('Counts for 1 g').fill('4090');
  await expect(page.getByLabel('Acceleration unit')).toHaveValue('automatic');
  await page.getByLabel('Acceleration sign').selectOption('ios');
  await expect(page.getByText('counts of 4090 for one g, as you said')).toBeVisible();
  await expect(page.getByText('Its sign is that of iOS, as you said')).toBeVisible();
  await expect(warning).toBeHidden();
});
