import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import { build } from 'esbuild';
import { expect } from '../../support/browser/expect';
import { madeUpLibrary, rowsOf } from '../../support/browser/files';
import { startHost, type Host } from '../../support/browser/host';
import { startFirefox } from './firefox';
import { Hand } from './hand';
import { startWebKit } from './webkit';

const LABEL = '[data-testid=live-label]';

/** WebKit plays an iPhone with the app installed. Every test also fails on an uncaught error or a control that moves. */
const test = base.extend<{ newDevice(): Promise<void>; hand: Hand }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  hand: async ({}, use, { project }) => {
    const engine = await (project.name === 'webkit' ? startWebKit() : startFirefox());
    await use(new Hand(engine));
    await engine.close();
  },

  /** Opens the app at a new address, which has a new store. */
  newDevice: async ({ hand: { engine } }, use, { project }) => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('stand-in.ts', import.meta.url))],
      define: { IPHONE: `${project.name === 'webkit'}` },
      bundle: true,
      write: false,
    });
    const hosts: Host[] = [];
    const expectNoFaults = async () => expect(await engine.evaluate('sessionStorage.faults ?? ""')).toBe('');
    await use(async () => {
      if (hosts.length > 0) await expectNoFaults();
      hosts.push(await startHost({ firstScript: outputFiles[0].text }));
      await engine.visit(hosts.at(-1)!.url);
    });
    await expectNoFaults().finally(() => hosts.forEach((host) => host.close()));
  },
});

async function exportTrial(hand: Hand): Promise<Buffer> {
  await hand.goTo('Library');
  await hand.tap(/^jumping-1/);
  await hand.find('.signal canvas');
  await hand.look('recording');
  await hand.tap('Export');
  await hand.look('export');
  return hand.download(/^Plain CSV/);
}

test('Live, a guided recording, training, a correction, export, backup, restore and reload', async ({
  hand,
  newDevice,
}) => {
  const { engine } = hand;
  await newDevice();
  await hand.look('welcome');
  await hand.tap('Start');
  await hand.see('Walking', LABEL);
  await hand.find('.now .stats');
  await hand.look('live');
  if (engine.keptScreenOn) await expect.poll(engine.keptScreenOn).toBe(true);

  await hand.tap('Stop');
  await hand.tap('Discard');

  await hand.goTo('Record');
  await hand.tap('Standing');
  await hand.tap('5 s');
  await hand.look('record');
  await hand.tap(/^Start recording/);
  await hand.see('Recording', 'h1');
  await hand.find('.signal canvas');
  await hand.look('trial');
  await hand.see('Saved 4 trials');
  await hand.tap('Train my model');
  await hand.see('%', '[data-testid=accuracy]');
  expect(parseFloat(await hand.text('[data-testid=accuracy]'))).toBeGreaterThan(60);
  await hand.look('model');

  await hand.tap('Try it live');
  await hand.see('Jumping', LABEL);
  await hand.tap(/^Jumping, ([4-9]|\d\d)/);
  await hand.see('What was that really?');
  await hand.look('correction');
  await hand.tap('Shaking');
  await hand.see('Live has learned that this was shaking.');
  await hand.find('.strip [aria-label^=Shaking][aria-label$=corrected]');
  await hand.tap('Stop');
  await hand.see('Kept on your timeline');
  await hand.look('summary');
  await hand.goTo('Timeline');
  await hand.see('Shaking');
  await hand.look('timeline');

  const trial = await exportTrial(hand);
  const rows = rowsOf(trial);
  expect(Number(rows.at(-1)!.time)).toBeCloseTo(5, 1);
  // The stand-in is upright, and an iPhone reports that with the other sign.
  expect(Number(rows[100].gravity_y)).toBeGreaterThan(5);
  await hand.goTo('Settings');
  await hand.see('5 recordings, 1 session and 1 model');
  await hand.look('settings');
  const backup = await hand.download('Back up');

  await newDevice();
  await hand.goTo('Settings');
  await hand.standIn('pickFile', 'backup.zip', backup.toString('base64'));
  await hand.see('Restored');
  await engine.reload();
  await hand.see('5 recordings, 1 session and 1 model');
  expect(await exportTrial(hand)).toEqual(trial);
  await hand.goTo('Models');
  await hand.look('models');
  await hand.tap(/^My model .*trials right/);
  await hand.see('%', '[data-testid=accuracy]');
});

test('nothing moves under a press', async ({ hand, newDevice }) => {
  const visit = async (stop: string) => {
    await hand.look(stop);
    await hand.pressEverything();
  };
  await newDevice();
  await hand.goTo('Library');
  await hand.look('library-at-first');
  await hand.tap('Import');
  await hand.see('Bring in your files');
  await hand.standIn(
    'pickFile',
    'trials.zip',
    madeUpLibrary(['walking', 'jumping'], 2).buffer.toString('base64'),
  );
  await hand.see('Nothing is stored until you import.');
  await hand.look('import');
  await hand.tap('Import 4 recordings');
  await hand.see('Library', 'h1');
  await visit('library');
  await hand.tap(/^Rename, merge/);
  await hand.tap(/^Walking/);
  await visit('activity');
  await hand.tap('Close');
  await hand.goTo('Models');
  await hand.tap('Train a new model');
  await hand.tap(/^How it is tested/);
  await visit('train');
  await hand.tap(/^Compare recipes/);
  await hand.see('Window lengths');
  await visit('compare');

  await hand.goTo('Record');
  await visit('record-at-first');

  await hand.goTo('Live');
  await hand.tap('Start');
  await hand.see('Walking', LABEL);
  await visit('live-again');
  await hand.tap('Correct the latest');
  await hand.see('What was that really?');
  await visit('correction-again');
});

test('a typed name leaves nothing for a shake to undo', async ({ hand, newDevice }, { project }) => {
  await newDevice();
  await hand.goTo('Record');
  await hand.tap('Add activity');
  // Not `:focus`, which needs an active window, and the display has no window manager.
  await expect.poll(() => hand.engine.evaluate('document.activeElement.tagName')).toBe('INPUT');
  await hand.engine.type('hop');
  await hand.look('name');
  await hand.tap('Add');
  await hand.find('main:not(:has(dialog))');
  const canUndo = () => hand.engine.evaluate('document.queryCommandEnabled("undo")');
  if (project.name === 'webkit') expect(await canUndo()).toBe(true);

  await hand.goTo('Live');
  await hand.tap('Start');
  await hand.find(LABEL);
  expect(await canUndo()).toBe(false);
});
