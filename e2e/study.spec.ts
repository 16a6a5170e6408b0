import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { strFromU8, unzipSync } from 'fflate';
import { COMMAND, startCollector } from '../support/browser/collector';
import { madeUpLibrary, rowsOf } from '../support/browser/files';
import { App } from '../support/browser/pages/app';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import { expect, test } from './support/test';

test.use({ reducedMotion: 'reduce' });

const endings: (() => unknown)[] = [];
test.afterEach(() => Promise.all(endings.splice(0).map((end) => end())));

/** Passes axe in both themes, and fits a phone. Pictures of it go among the test's results. */
async function check({ page }: App, name: string) {
  await expect(page.locator('.spinner')).toHaveCount(0);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        name,
      )
      .toEqual([]);
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`), fullPage: true });
  }
  expect.soft(await page.evaluate('document.documentElement.scrollWidth'), name).toBe(360);
}

async function anotherPhone(browser, link: string) {
  const context = await browser.newContext();
  const app = new App(await context.newPage(), link);
  const phone = await Phone.attach(app.page);
  context.on('weberror', (error) => expect.soft(error.error().message).toBe(''));
  endings.push(() => (phone.stop(), context.close()));
  await app.page.goto(link);
  return { app, phone, context };
}

async function agree(app: App): Promise<string> {
  await app.button('I agree').click();
  return app.page.getByTestId('participant').innerText();
}

async function passOn(app: App) {
  await app.button('Pass the phone to someone else').click();
  await app.button('Start the next person').click();
}

const inspect = (...inputs: string[]) =>
  JSON.parse(execFileSync(process.execPath, [COMMAND, 'inspect', ...inputs, '--json'], { encoding: 'utf8' }))
    .recordings;

/** Records the activity that is next. A busy machine can leave a gap in a trial, and then that one is kept. */
async function perform({ app, phone }, activity, seed, verb = 'Record') {
  phone.play(madeUpRecording(activity, { seed }));
  await app.button(`${verb} ${activity}`).click();
  await settle({ app, phone });
}

async function settle({ app, phone }) {
  await expect(app.page.getByRole('timer')).toBeVisible();
  await expect(app.page.getByTestId('participant')).toBeVisible({ timeout: 60_000 });
  phone.stop();
  const doubtful = app.button(/Has a gap|Too short/);
  if (!(await doubtful.count())) return;
  await doubtful.click();
  await app.button('Keep it as it is').click();
}

test('three people complete a study, two by the collector and one by file, and a model is tested by person', async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  await app.open();
  await app.library.import(madeUpLibrary(['running'], 1));
  await page.getByRole('link', { name: /^Studies/ }).click();
  await expect(app.heading('Studies')).toBeVisible();
  await check(app, 'studies');
  await page.getByRole('link', { name: 'New study' }).click();
  const form = {
    Name: 'Gait <b>lab</b>',
    'Activity 1': 'Walking',
    'Instruction 1': 'Walk at your usual pace.',
    'Activity 2': 'Jumping',
    'Trials of each': '1',
    'Seconds a trial': '6',
    'How to carry the phone': 'in a front pocket',
    'Consent text': 'For a class project.\n<img src=x>',
  };
  for (const [title, text] of Object.entries(form)) await page.getByLabel(title, { exact: true }).fill(text);
  await check(app, 'new-study');
  await page.getByLabel('Seconds a trial').fill('3');
  await app.button('Make the link').click();
  await expect(page.getByRole('alert')).toContainText('too short to train on');
  await page.getByLabel('Seconds a trial').fill(form['Seconds a trial']);
  await app.button('Make the link').click();
  await page.getByRole('link', { name: 'Take part yourself' }).click();
  await page.getByRole('link', { name: 'Back to Your study' }).click();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  const folder = test.info().outputPath('collected');
  const collector = await startCollector(folder, '--study', link);
  endings.push(collector.stop);

  const shared = await anotherPhone(browser, collector.link);
  await expect(shared.app.heading(form.Name)).toBeVisible();
  await expect(shared.app.page.getByText('<img src=x>')).toBeVisible();
  await expect(shared.app.page.getByRole('navigation')).toHaveCount(0);
  await check(shared.app, 'consent');
  const codes = [await agree(shared.app)];
  // The phone lies on a table for the first try.
  await shared.app.button('Record walking').click();
  await expect(shared.app.button('Redo walking')).toBeVisible({ timeout: 60_000 });
  await expect(shared.app.page.getByText(/1 trial to redo: .*no motion/)).toBeVisible();
  await check(shared.app, 'redo');
  await shared.app.button(/^Walking/).click();
  await check(shared.app, 'trial');
  await shared.app.button('Close').click();
  await perform(shared, 'walking', 1, 'Redo');
  await shared.app.page.reload();
  await expect(shared.app.page.getByTestId('participant')).toHaveText(codes[0]);
  await perform(shared, 'jumping', 1);
  expect(readdirSync(folder)).toEqual([]);
  await shared.app.button('Accept and send 2 trials').click();
  await expect(shared.app.heading('All your trials have arrived')).toBeVisible();
  await check(shared.app, 'arrived');

  await passOn(shared.app);
  codes.push(await agree(shared.app));
  await shared.context.setOffline(true);
  for (const activity of ['walking', 'jumping']) await perform(shared, activity, 2);
  await shared.app.button('Accept and send 2 trials').click();
  await expect(shared.app.page.getByText('The collector is out of range')).toBeVisible();
  await expect(shared.app.heading('Not all your trials have arrived')).toBeVisible();
  await expect(shared.app.button('Send as a zip')).toBeVisible();
  await check(shared.app, 'held-up');
  // The next person stops sending, and the one after starts with it on. What was accepted still goes.
  await passOn(shared.app);
  await agree(shared.app);
  await shared.app.button('Stop sending').click();
  await passOn(shared.app);
  await agree(shared.app);
  await expect(shared.app.page.getByText('Sending is on')).toBeVisible();
  await shared.context.setOffline(false);
  await expect
    .poll(collector.printed, { timeout: 60_000 })
    .toContain(`${codes[1]} sent jumping (2 trials so far)`);

  // A token is no reason to send anything to a host that is no collector.
  const far = await anotherPhone(browser, `${link}/some-token`);
  far.context.on('request', (request) => expect.soft(request.method()).toBe('GET'));
  codes.push(await agree(far.app));
  for (const activity of ['walking', 'jumping']) await perform(far, activity, 3);
  const zip = await far.app.download(far.app.button('Send as a zip'));
  const files = unzipSync(zip.buffer);
  const [row] = rowsOf(Buffer.from(files['manifest.csv']));
  expect(row).toMatchObject({
    activity: 'walking',
    subject: codes[2],
    position: 'in a front pocket',
    trim_start: '1',
  });
  expect(Date.parse(row.started_at)).toBeGreaterThan(Date.parse(row.consented_at));
  expect(strFromU8(files[row.file])).not.toMatch(/\.\d{7}/);

  await far.app.button(/^Walking/).click();
  far.phone.play(madeUpRecording('walking', { seed: 4 }));
  await far.app.button('Redo this trial').click();
  await settle(far);
  const redone = await far.app.download(far.app.button('Send as a zip'));
  const paths = [zip, redone].map(({ buffer }, i) => {
    writeFileSync(test.info().outputPath(`${i}.zip`), buffer);
    return test.info().outputPath(`${i}.zip`);
  });
  expect(inspect(folder, ...paths)).toHaveLength(6);

  const importing = () => app.button(/^Import \d+ recordings?$/).click();
  await app.upload('Choose a folder', folder);
  await importing();
  for (const zips of [[zip, zip], [redone]]) {
    await app.upload('Choose zips', zips);
    await importing();
  }
  await expect(page.getByText('3 people · 6 trials')).toBeVisible();
  await expect(page.getByRole('rowheader')).toHaveText(codes.toSorted());
  await expect(page.getByText('None missing')).toBeVisible();
  await check(app, 'study');

  await app.button('Train on this study').click();
  await expect(page.getByText('6 recordings')).toBeVisible();
  await expect(page.getByRole('checkbox')).toHaveCount(2);
  await app.button('Train').click();
  expect(await app.training.heldOutAccuracy()).toBeGreaterThan(50);
  await expect(page.getByText('on people that it had not seen')).toBeVisible();
  await expect(
    page.getByRole('region', { name: 'Accuracy for each person' }).getByRole('rowheader'),
  ).toHaveText(codes.toSorted());
  await app.button('Save as a picture: Confusion matrix').click();
  await check(app, 'save-chart');
  const png = await app.download(app.button('PNG'));
  expect([png.name, png.buffer.toString('latin1', 1, 4), png.buffer.readUInt32BE(16)]).toEqual([
    'confusion-matrix.png',
    'PNG',
    1280,
  ]);
  await app.button('Save as a picture: Right for each activity').click();
  expect((await app.download(app.button('SVG'))).buffer.toString()).toMatch(/^<svg[^]*jumping/i);

  // The organiser removes the first person, whom the folder then cannot bring back.
  await page.evaluate("location.hash = '/studies'");
  await page.getByRole('link', { name: /Gait/ }).click();
  await app.button('Remove a person').click();
  await page.getByLabel('Their code').selectOption(codes[0]);
  await check(app, 'remove');
  await app.button('Erase 2 trials').click();
  await expect(app.notices).toContainText('1 model learned from them.');
  await app.upload('Choose a folder', folder);
  await importing();
  await expect(page.getByText('2 people · 4 trials')).toBeVisible();

  // The second, who has passed the phone on, withdraws by their code. That reaches the collector, and nobody else's.
  await passOn(shared.app);
  await shared.app.button(/Took part on this phone before/).click();
  await shared.app.page.getByLabel('Your code').fill(codes[1].toLowerCase());
  await check(shared.app, 'withdraw');
  await shared.context.setOffline(true);
  await shared.app.button('Withdraw and delete my trials').click();
  await expect(shared.app.page.getByText('The collector cannot be reached')).toBeVisible();
  await check(shared.app, 'unreached');
  await shared.context.setOffline(false);
  await shared.app.page.reload();
  await shared.app.button('Try again').click();
  await expect(shared.app.page.getByText('from this phone and from the collector')).toBeVisible();
  expect(inspect(folder).map(({ subject }) => subject)).toEqual([codes[0], codes[0]]);

  // The third made a zip, which only the organiser can delete.
  await far.app.button('Withdraw from this study').click();
  await far.app.button('Withdraw and delete my trials').click();
  await expect(far.app.page.getByText('Give them this code')).toBeVisible();
  await expect(far.app.page.getByText(codes[2])).toBeVisible();
  await far.app.button('I have noted my code').click();
  await expect(far.app.button('I agree')).toBeVisible();
});

test('one person sends only what they recorded after agreeing, and accepted', async ({ browser }) => {
  const folder = test.info().outputPath('collected');
  const collector = await startCollector(folder);
  endings.push(collector.stop);
  const { app, phone } = await anotherPhone(browser, collector.link);
  await expect(app.heading('Send to a computer')).toBeVisible();
  await check(app, 'offer');
  phone.play(madeUpRecording('walking'));
  await app.record.trial('Running');
  await app.page.goto(collector.link);
  await app.button('Agree and turn sending on').click();
  await app.record.trial('Walking', 2);
  phone.stop();
  await expect(app.page.getByText('1 trial not sent yet.')).toBeVisible();
  await app.button('Send or stop').click();
  await app.button(/^Walking/).click();
  await app
    .button(/^(Keep it as it is|Close)$/)
    .last()
    .click();
  expect(readdirSync(folder)).toEqual([]);
  await app.button('Accept and send 1 trial').click();
  await expect(app.page.getByText('1 of 1 trial arrived.')).toBeVisible();
  await check(app, 'sending');
  expect(inspect(folder)).toMatchObject([{ labels: ['walking'], meta: { consentedAt: expect.any(String) } }]);
  await app.button('Stop sending').click();
  await expect(app.page.getByText('Sending is off.')).toBeVisible();
  await app.button('Stop, and take back 1 trial').click();
  await expect(app.notices).toContainText('The collector has deleted your trials.');
  expect(readdirSync(folder)).toEqual(['.senders']);
  await app.page.goto(collector.link.replace(/#.*/, '#/study/cut-short'));
  await expect(app.heading('This link cannot be used')).toBeVisible();
  await check(app, 'bad-link');
});

test.describe('from a static host', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a study reloads with no network', async ({ app, page, host, context }) => {
    const flags = ['--name', 'Gait', '--activities', 'walking', '--url', host.url, '--json'];
    await page.goto(
      JSON.parse(execFileSync(process.execPath, [COMMAND, 'study', ...flags], { encoding: 'utf8' })).link,
    );
    const code = await agree(app);
    await app.readyOffline();
    host.close();
    await context.setOffline(true);
    await page.reload();
    await expect(page.getByTestId('participant')).toHaveText(code);
  });
});
