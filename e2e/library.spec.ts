import { mkdirSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { packSamples } from '../src/core/recording/samples';
import { simulate } from '../src/core/recording/simulator';
import { madeUpLibrary, rowsOf, textFile, uploadOf } from '../support/browser/files';
import { madeUpRecording, madeUpTrials } from '../support/motion';
import { expect, test } from './support/test';

const table = (header: string, row: (i: number) => unknown[]) =>
  [header, ...Array.from({ length: 200 }, (_, i) => row(i).join(','))].join('\n');

test('relabels, trims without losing samples, and undoes a delete', async ({ app, page }) => {
  await (await app.open()).library.import(uploadOf([madeUpRecording('walking', { rateHz: 50 })]));
  await app.library.open('walking-1');
  await app.button('Relabel').click();
  await app.button('Add activity').click();
  await app.giveName('<b>Hop</b>');
  await expect(page.getByText('<b>hop</b> · 10 s')).toBeVisible();

  await page.getByRole('slider', { name: 'Cut from the start' }).press('PageUp');
  await app.goTo('Train');
  await expect(page.getByText('1 trial · 9 s')).toBeVisible();
  await app.library.open('walking-1');
  const rows = rowsOf((await app.library.export()).buffer);
  expect([rows.length, rows[250].activity]).toEqual([501, '<b>hop</b>']);

  await app.button('Delete').click();
  await expect(app.heading('No recordings yet')).toBeVisible();
  await app.button('Undo').last().click();
  await expect(app.notices).toContainText('Undone');
  await page.reload();
  await app.library.open('walking-1');
  await app.button('Delete').click();
  await expect(app.notices).toContainText('Deleted');
  await page.reload();
  await expect(app.heading('No recordings yet')).toBeVisible();
});

test('labels a long recording from the model’s segments, and then by dragging', async ({ app, page }) => {
  const [walk, jump] = [simulate('walking', 1), simulate('jumping', 1)];
  const samples = packSamples(Array.from({ length: 2001 }, (_, i) => (i < 1000 ? walk : jump)(i / 50)));
  await (
    await app.open()
  ).library.import(uploadOf([{ ...madeUpRecording('still'), ...samples, name: 'outing', spans: [] }]));
  await app.library.open('outing');
  await app.button('Fill in from the model').click();
  await expect(app.button(/^Jumping, /, page.getByRole('group', { name: 'Labels' }))).toBeVisible();
  await app.library.drag(0.75, 0.9);
  await app.button('Label it').click();
  await app.button('Running', app.sheet).click();
  await expect(app.notices).toContainText('as running');

  const rows = rowsOf((await app.library.export()).buffer);
  expect([10, 25, 33, 38].map((seconds) => rows[50 * seconds].activity)).toEqual([
    'walking',
    'jumping',
    'running',
    'jumping',
  ]);
});

test('exports many recordings in each format, and adds nothing when a file is imported twice', async ({
  app,
}) => {
  const library = madeUpLibrary(['walking', 'jumping'], 2);
  await (await app.open()).library.import(library);
  await app.library.import(library);
  await expect(app.notices).toContainText('4 were already in the library');
  await app.library.selectAll();
  const filesIn = async (format: string) =>
    Object.entries(unzipSync((await app.library.export(format)).buffer));
  expect(await filesIn('Plain CSV')).toHaveLength(4);
  expect(
    (await filesIn('Sensor Logger')).filter(([name]) => name.endsWith('Accelerometer.csv')),
  ).toHaveLength(4);
  expect(strFromU8((await filesIn('Edge Impulse')).find(([name]) => name.endsWith('.csv'))![1])).toMatch(
    /^timestamp,/,
  );
});

test('previews what was decided, and corrects the units of one kind of file alone', async ({ app, page }) => {
  const plain = textFile(
    'still.csv',
    table('time,acc_x,acc_y,acc_z', (i) => [i / 50, 0.5, Math.sin(i), 0]),
  );
  const inG = textFile(
    'swing.csv',
    table('time,ax,ay,az', (i) => [20 * i, 0.5, Math.sin(i), 0]),
  );
  await (
    await app.open()
  ).library.preview([plain, inG, textFile('notes.csv', 'time,acc_x,acc_y,acc_z\n0,1,2,3\n1,1,oops,3')]);
  await expect(page.getByRole('alert')).toContainText('notes.csv, line 3');
  const card = page.locator('section', { has: app.heading('swing.csv') });
  await expect(card).toContainText('milliseconds');
  await card.getByText('Correct units or columns').click();
  await card.getByLabel('Acceleration unit').selectOption('g');
  await card.getByLabel('Gravity', { exact: true }).selectOption('excluded');
  await app.library.confirmImport();

  for (const [name, expected] of [
    ['swing.csv', 0.5 * 9.80665],
    ['still.csv', 0.5],
  ] as const) {
    await app.library.open(name);
    expect(Number(rowsOf((await app.library.export()).buffer)[0].acc_x)).toBeCloseTo(expected, 5);
  }
});

test('stores what was typed just before Import, and corrects a unit afterwards', async ({ app, page }) => {
  await (
    await app.open()
  ).library.preview(
    textFile(
      'P07.csv',
      table('time,acc_x,acc_y,acc_z', (i) => [i / 50, 0.5, Math.sin(i), 0]),
    ),
  );
  await expect(page.getByText('Left unlabelled: “p”')).toBeVisible();
  await page.getByLabel('Activity', { exact: true }).fill('Unknown');
  await app.button('Import 1 recording').click();
  await expect(page.getByRole('alert')).toContainText('Choose another name');
  await page.getByLabel('Activity', { exact: true }).fill('Rowing');
  await page.getByLabel('Person').fill('Ana');
  await app.library.confirmImport();
  await app.library.open('P07.csv');
  await app.button('Correct units').click();
  await page.getByLabel('Acceleration in the file').selectOption({ label: 'g' });
  await app.button('Correct 1 recording').click();
  await expect(app.notices).toContainText('Corrected the units');
  const [row] = rowsOf((await app.library.export()).buffer);
  expect(row).toMatchObject({ acc_x: String(0.5 * 9.80665), activity: 'rowing', subject: 'Ana' });
});

test('reads a file with unknown headings once its columns are mapped', async ({ app, page }) => {
  await (
    await app.open()
  ).library.preview(
    textFile(
      'odd.csv',
      table('tick,junk,left,up,out', (i) => [i / 50, 7, 1, Math.sin(i), 3]),
    ),
  );
  await app.expand('Correct units or columns');
  for (const [role, heading] of Object.entries({ time: 'tick', acc_x: 'left', acc_y: 'up', acc_z: 'out' })) {
    await page.getByLabel(role, { exact: true }).selectOption(heading);
  }
  await app.library.confirmImport();
  await app.library.open('odd.csv');
  expect(rowsOf((await app.library.export()).buffer)[50]).toMatchObject({
    time: '1',
    acc_x: '1',
    acc_z: '3',
  });
});

test('imports a Sensor Logger folder, and a dropped file', async ({ app, page }, testInfo) => {
  const folder = testInfo.outputPath('Cycling3-2025-10-30_09-54-41');
  const sensor = table('time,seconds_elapsed,z,y,x', (i) => [
    1761818081000000000n + 10_000_000n * BigInt(i),
    i / 100,
    0.3,
    Math.sin(i),
    0.1,
  ]);
  mkdirSync(folder, { recursive: true });
  for (const name of ['Accelerometer', 'Gyroscope']) writeFileSync(`${folder}/${name}.csv`, sensor);
  await (await app.open()).library.preview(folder, 'Choose a folder');
  await app.library.confirmImport();
  await expect(page.getByRole('region', { name: 'Cycling' })).toContainText('1 trial');

  const text = uploadOf([madeUpRecording('running')]).buffer.toString();
  await page.evaluate((csv) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([csv], 'dropped.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, text);
  await app.library.confirmImport();
  await expect(app.library.row('dropped.csv')).toBeVisible();
});

test('opens a library of 2,000 recordings without loading their samples', async ({ app, page }) => {
  await (
    await app.open()
  ).library.import(uploadOf(madeUpTrials(['walking', 'running'], 1000, { seconds: 1, rateHz: 10 })));
  await page.addInitScript(`window.opened = new Set();
    const open = IDBTransaction.prototype.objectStore;
    IDBTransaction.prototype.objectStore = function (name) { opened.add(name); return open.call(this, name); }`);
  await page.reload();
  await expect(app.library.summary).toContainText('2,000 recordings');
  await app.button(/^Walking/).click();
  await expect(app.button('Show more (976 left)')).toBeVisible();
  const opened = await page.evaluate<string[]>('[...opened]');
  expect([opened.includes('recordings'), opened.includes('chunks')]).toEqual([true, false]);
  expect(page.workers().filter((worker) => !worker.url().includes('live.worker'))).toEqual([]);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('shares a CSV, and downloads a zip that the share sheet refuses', async ({ app, page }) => {
    await page.addInitScript(`navigator.canShare = () => true;
      navigator.share = async ({ files: [{ name }] }) => {
        if (name.endsWith('.zip')) throw new DOMException('Not this type', 'NotAllowedError');
        window.shared = name;
      }`);
    await (await app.open()).library.import(madeUpLibrary(['walking'], 2));
    await app.library.open('walking-1');
    await app.button('Export').click();
    await app.button(/^Plain CSV/).click();
    await expect.poll(() => page.evaluate('window.shared')).toBe('walking-1.csv');
    await app.library.selectAll();
    expect((await app.library.export()).name).toMatch(/\.zip$/);
  });
});
