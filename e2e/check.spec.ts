import { uploadOf } from '../support/browser/files';
import { madeUpRecording } from '../support/motion';
import { expect, test } from './support/test';

test('a model’s page checks it on a person’s recordings, and says what it did with a label that it lacks', async ({
  app,
  page,
}) => {
  const trial = (activity, label, subject, seed) => ({
    ...madeUpRecording(activity, { seconds: 30, rateHz: 50, subject, seed }),
    spans: [{ start: 0, end: 30, label }],
  });
  await app.open();
  await app.library.import(
    uploadOf([
      trial('walking', 'walking', 'Ann', 1),
      trial('walking', 'strolling', 'Ann', 2),
      trial('jumping', 'jumping', 'Bo', 3),
    ]),
  );
  await page.evaluate("location.hash = '/models/starter'");
  await app.button('Check on 3 recordings').click();
  await expect(page.getByText('2 of 2 recordings right')).toBeVisible();
  await expect(page.getByText('The model lacks "strolling"')).toBeVisible();
  const minutes = page.getByRole('region', { name: 'Minutes of each activity: Ann' });
  await expect(minutes.getByRole('row', { name: /^Walking/ }).getByRole('cell')).toHaveText(['0.5', '1.0']);
  await page.screenshot({ path: test.info().outputPath('check.png'), fullPage: true });
  await page.getByLabel('Check it on').selectOption('Person: Bo');
  await expect(minutes).toBeHidden();
  await app.button('Check on 1 recording').click();
  await expect(page.getByText('1 of 1 recording right')).toBeVisible();
});
