import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { AxeBuilder } from '@axe-core/playwright';
import { fromBuffer } from 'osc-min';
import { COMMAND } from '../support/browser/collector';
import { App } from '../support/browser/pages/app';
import { ScriptedPhone } from '../support/browser/scripted-phone';
import { performance } from '../support/gestures';
import { expect, test } from './support/test';

const endings: (() => unknown)[] = [];
test.afterEach(() => Promise.all(endings.splice(0).map((end) => end())));

async function startListener(port: string, flags: string[]) {
  const env = { ...process.env, XDG_STATE_HOME: test.info().outputPath('state') };
  const child = spawn(process.execPath, [COMMAND, 'listen', '--http', '--port', port, ...flags], { env });
  endings.push(() => child.kill());
  let [said, printed] = ['', ''];
  child.stderr.on('data', (chunk) => (said += chunk));
  child.stdout.on('data', (chunk) => (printed += chunk));
  await expect.poll(() => said).toContain('Stream of events');
  const [link, slides, stream] = said.match(/http:\S+/g)!;
  const events = () =>
    printed
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { link, slides, stream, events, stop: () => (child.kill(), once(child, 'close')) };
}

async function look(page, name: string) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    expect.soft((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations, name).toEqual([]);
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
  }
}

const gesturesIn = (events) => events.filter(({ type }) => type === 'gesture').map(({ label }) => label);

test('taught gestures arrive once and in order at every outlet, and outlast a restart of either end', async ({
  page,
  context,
}) => {
  test.slow();
  const [hooked, packets, posted] = [[], [], []];
  const hook = http.createServer(
    async (request, response) => (hooked.push(await json(request)), response.end()),
  );
  const socket = createSocket('udp4').on('message', (bytes) => packets.push(fromBuffer(bytes)));
  await Promise.all([
    once(hook.listen(0, '127.0.0.1'), 'listening'),
    once(socket.bind(0, '127.0.0.1'), 'listening'),
  ]);
  endings.push(() => (hook.close().closeAllConnections(), socket.close()));
  const flags = [
    '--webhook',
    `http://127.0.0.1:${hook.address().port}/`,
    '--osc',
    `127.0.0.1:${socket.address().port}`,
  ];
  const first = await startListener('0', flags);
  let streamed = '';
  const [subscription] = await once(http.get(first.stream), 'response');
  subscription.on('error', () => undefined).on('data', (chunk) => (streamed += chunk));
  const slides = await context.newPage();
  await slides.goto(first.slides);
  await expect(slides.getByRole('status')).toHaveText('Waiting for a gesture');
  await page.bringToFront();

  const [app, phone] = [new App(page, first.link), await ScriptedPhone.attach(page)];
  page.on('request', (request) => request.method() === 'POST' && posted.push(request.postDataJSON()));
  await page.goto(first.link);
  await expect(page.getByText('Never your motion')).toBeVisible();
  await look(page, 'ask');
  expect(posted).toEqual([]);
  await app.button('Connect').click();
  await expect(page.getByText('Connected', { exact: true })).toBeVisible();

  await page.evaluate("location.hash = '/record/gesture'");
  await app.button('Start').click();
  await phone.performHeld(performance(['clockwise'], 1));
  await app.button('Circle', app.sheet).click();
  await expect(app.button(/^Circle\s*1 example/)).toBeVisible();
  await phone.performHeld(performance(['chop'], 1));
  await expect(page.getByTestId('try-label')).toHaveText('Something new');
  await app.button('Name it').click();
  await app.button('Wave', app.sheet).click();
  await expect(app.button(/^Wave\s*1 example/)).toBeVisible();

  await page.goto(first.link);
  await page.reload();
  await app.live.start();
  await expect(page.getByText('Connected', { exact: true })).toBeVisible();
  await phone.perform(performance(['clockwise', 'clockwise', 'chop', 'clockwise'], 2));
  await expect.poll(() => gesturesIn(first.events())).toEqual(['circle', 'circle', 'wave', 'circle']);
  await expect(slides.locator('#place')).toHaveText('3 of 4');
  await look(page, 'connected');
  await look(slides, 'slides');
  await expect(async () => {
    const events = first.events();
    expect(streamed).toBe(events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join(''));
    expect(hooked).toEqual(events);
    expect(packets.map(({ address, args }) => [address, args[0].value])).toEqual(
      events.map(({ type, label }) => [`/kinemark/${type}`, label]),
    );
  }).toPass();
  expect(first.events().some(({ type }) => type === 'activity')).toBe(true);
  const fields = new Set(posted.flatMap(({ events }) => events.flatMap(Object.keys)));
  expect([...fields].sort()).toEqual(['confidence', 'id', 'label', 'time', 'type']);

  await first.stop();
  await expect(page.getByText('Not connected')).toBeVisible();
  await phone.perform(performance(['chop'], 3));
  await look(page, 'not-connected');
  await page.waitForTimeout(2500);
  const second = await startListener(new URL(first.link).port, []);
  await expect(page.getByText('Connected', { exact: true })).toBeVisible();
  await phone.perform(performance(['clockwise'], 4));
  await expect.poll(() => gesturesIn(second.events())).toEqual(['circle']);

  await app.button('Disconnect').click();
  const sent = posted.length;
  await phone.perform(performance(['clockwise'], 5));
  expect(posted).toHaveLength(sent);
});
