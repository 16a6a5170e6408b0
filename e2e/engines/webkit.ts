import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Builder } from 'selenium-webdriver';
import { waitForServer } from 'selenium-webdriver/http/util.js';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { findEngines } from '../../scripts/find-browser.mjs';
import type { Engine } from './engine';

// MiniBrowser's toolbar allows no narrower window.
const WINDOW = { width: 447, height: 900 };

// A screenshot waits for the next repaint, which a page at rest never makes.
const KEEP_PAINTING = `window.painting = document.documentElement.animate({ opacity: [1, 0.999] }, { duration: 100, iterations: Infinity })`;

const ENDING_MS = 10_000;

/** Says whether the group still has a process. */
function signalGroup(group: number, signal: 'SIGTERM' | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

/** A mount can outlive its process by a moment. A scratch folder that is left behind fails no test. */
async function removeWhenFree(folder: string): Promise<void> {
  for (let waited = 0; ; waited += 500) {
    try {
      return await rm(folder, { recursive: true, force: true });
    } catch (error) {
      if (waited >= ENDING_MS) return console.warn(`${folder} is left behind: ${(error as Error).message}`);
      await sleep(500);
    }
  }
}

/** Xvfb picks a free display itself, and writes its number once it is ready. */
async function startDisplay(xvfb: string): Promise<{ server: ChildProcess; display: string }> {
  const server = spawn(xvfb, ['-displayfd', '3', '-nolisten', 'tcp', '-screen', '0', '1280x1024x24'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    detached: true,
  });
  const [number] = await once(server.stdio[3] as Readable, 'data');
  return { server, display: `:${String(number).trim()}` };
}

/** WebKitGTK's MiniBrowser on a display of its own, over WebDriver. */
export async function startWebKit(): Promise<Engine> {
  const { xvfb, dbus, webDriver, miniBrowser } = findEngines();
  const home = mkdtempSync(join(tmpdir(), 'kinemark-webkit-'));
  const { server, display } = await startDisplay(xvfb);
  const port = await findFreePort('127.0.0.1');
  // It gets a session bus of its own, and what it says there is logged.
  const command = ['sh', '-c', 'dbus-monitor --session > "$HOME/bus.log" & exec "$@"', 'sh', webDriver];
  const driverProcess = spawn(dbus, ['--', ...command, '--host=127.0.0.1', `--port=${port}`], {
    stdio: 'ignore',
    // A group of its own, so that the browser and its helpers end with it.
    detached: true,
    env: {
      PATH: process.env.PATH,
      HOME: home,
      DISPLAY: display,
      NO_AT_BRIDGE: '1',
      GTK_A11Y: 'none',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  const groups = [driverProcess.pid!, server.pid!];
  const stop = () => groups.forEach((group) => signalGroup(group, 'SIGTERM'));
  process.on('exit', stop);
  async function end() {
    process.off('exit', stop);
    stop();
    // The browser's helpers write to its home until they end, and the desktop's document portal is mounted there.
    for (let waited = 0; waited < ENDING_MS && groups.some((group) => signalGroup(group, 0)); waited += 100)
      await sleep(100);
    await removeWhenFree(home);
  }

  const address = `http://127.0.0.1:${port}`;
  await waitForServer(address, 60_000);
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(address)
    .withCapabilities({
      browserName: 'MiniBrowser',
      'webkitgtk:browserOptions': { binary: miniBrowser, args: ['--automation'] },
    })
    .build();
  await driver.manage().window().setRect(WINDOW);
  return {
    visit: (url) => driver.get(url),
    reload: () => driver.navigate().refresh(),
    evaluate: (expression) => driver.executeScript(`return ${expression}`),
    press: (at, holdMs) =>
      driver
        .actions()
        .move({ ...at, duration: 0 })
        .press()
        .pause(holdMs)
        .release()
        .perform(),
    keptScreenOn: () => readFileSync(join(home, 'bus.log'), 'utf8').includes('org.freedesktop.ScreenSaver'),
    type: (text) => driver.actions().sendKeys(text).perform(),
    async screenshot() {
      await driver.executeScript(KEEP_PAINTING);
      const png = await driver.takeScreenshot();
      await driver.executeScript('painting.cancel()');
      return Buffer.from(png, 'base64');
    },
    close: () => driver.quit().finally(end),
  };
}
