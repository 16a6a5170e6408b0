import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, expect as expectPage } from '@playwright/test';
import sirv from 'sirv';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { BROWSER_FLAGS, findBrowser } from '../scripts/find-browser.mjs';
import { modelSnippet } from '../src/core/recognition/snippet';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import { ROOT, serve, trialFiles, workspace } from './command';

const LIVE_BUDGET_BYTES = 40_000;

const { folder, at, write, run } = workspace();
const INSTALLED = at('node_modules/kinemark');
const binary = join(INSTALLED, 'dist/cli/kinemark.js');
const files = trialFiles(['still', 'walking']);

// The package has no dependencies, so unpacking the tarball is all that installing it does.
beforeAll(() => {
  const tarball = execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, {
    cwd: ROOT,
    encoding: 'utf8',
  }).trim();
  mkdirSync(INSTALLED, { recursive: true });
  execSync(`tar -xzf ${tarball} -C node_modules/kinemark --strip-components 1`, { cwd: folder });
  cpSync(join(INSTALLED, 'examples'), folder, { recursive: true });
  write(files);
  expect(run(['train', 'data', '--out', 'my model.json'], { binary }).status).toBe(0);
});

test('the packed command line serves the app', async () => {
  const { port } = await serve([], /localhost:\d+/, binary);
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain('<title>Kinemark');
});

test('the Node example scores, trains and recognises', () => {
  const { stdout, stderr } = run(['example.json', ...Object.keys(files).reverse()], {
    binary: at('train.mjs'),
  });
  expect([stderr, stdout]).toEqual(['', expect.stringMatching(/right: (9\d|100)\.\d%\n[^]*9\.0 s: walking/)]);
});

test("the types resolve as Node's modules do, and catch a mistake", () => {
  write({
    'use.mts': `
      import { readFiles, train } from 'kinemark';
      import { loadModel } from 'kinemark/live';
      const { recordings } = await readFiles([{ name: 'a.csv', content: '' }, new File([], 'b.csv')]);
      const run = (await loadModel(await train(recordings, { seed: 1 }))).start();
      export const label: number = run.push({ time: 0, acc: [0, 0, 0] })[0].label;`,
  });
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'use.mts'];
  const { stdout } = run(flags, { binary: join(ROOT, 'node_modules/typescript/bin/tsc') });
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/use\.mts\(6,.*'string' is not assignable to type 'number'/),
  ]);
});

describe('in a browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  });
  afterAll(() => browser?.close());

  /** Opens a page of the scratch folder and taps its button. Returns the page and the scripts that it fetched. */
  async function start(name, activity) {
    const server = createServer(sirv(folder, { dev: true }));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => void server.close()));
    const scripts = [];
    page.on(
      'request',
      (request) => request.url().endsWith('.js') && scripts.push(new URL(request.url()).pathname),
    );
    if (activity) (await Phone.attach(page)).play(madeUpRecording(activity));
    await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
    await page.waitForFunction(() => document.querySelector('button').onclick !== null);
    await page.getByRole('button').click();
    return { page, scripts };
  }

  test('the example page recognises motion with the starter model', async () => {
    const { page } = await start('live.html', 'walking');
    await expectPage(page.getByRole('status')).toHaveText('walking', { timeout: 60_000 });
  });

  test('the example page says why there is no motion', async () => {
    const { page } = await start('live.html');
    await expectPage(page.locator('#detail')).toHaveText(/sensor|permission|settings/, { timeout: 60_000 });
  });

  test("a model's snippet runs as it is, on under 40 KB of compressed script", async () => {
    const example = readFileSync(at('live.html'), 'utf8');
    const page = example
      .replace(/(<script type="module">)[^]*(<\/script>)/, `$1${modelSnippet('my model.json')}$2`)
      .replace(' disabled>', '>');
    write({ 'snippet.html': page });
    const started = await start('snippet.html', 'walking');
    await expectPage(started.page.getByRole('status')).toHaveText('walking', { timeout: 60_000 });
    const bytes = started.scripts.reduce((sum, path) => sum + gzipSync(readFileSync(at(path))).length, 0);
    console.log(`Recognising with the default recipe took ${bytes} bytes of compressed script.`);
    expect(bytes).toBeGreaterThan(0);
    expect(bytes).toBeLessThan(LIVE_BUDGET_BYTES);
  });
});
