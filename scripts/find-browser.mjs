import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

/** Keeps Chromium from calling home, which stalls it on a closed network. */
export const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

function fromSetting() {
  const setting = process.env.KINEMARK_BROWSER;
  if (!setting) return undefined;
  const found = existsSync(setting) ? setting : onPath([setting]);
  if (!found) throw new Error(`KINEMARK_BROWSER is "${setting}", and there is no such program.`);
  return found;
}

function fromPlaywright() {
  const path = createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  return existsSync(path) ? path : undefined;
}

/** Does nothing unless this is root on Debian or its like. */
export function installFromDebian(packages) {
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) return;
  console.error(`Installing Debian's ${packages.join(', ')}.`);
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  const apt = (...words) => spawnSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...words], options);
  apt('update');
  apt('install', '-y', '--no-install-recommends', ...packages);
}

function fromDebian() {
  installFromDebian(['chromium', 'fonts-liberation']);
  return onPath(COMMANDS);
}

/** The path of a Chromium for the browser tests. Throws, saying what to install, if there is none. */
export function findBrowser() {
  const path = fromSetting() ?? onPath(COMMANDS) ?? fromPlaywright() ?? fromDebian();
  if (path) return path;
  throw new Error(
    'The browser tests need Chromium or Chrome. Run "npx playwright install chromium", or install your ' +
      "system's chromium package, or set KINEMARK_BROWSER to the browser's path.",
  );
}

const ENGINE_PACKAGES = [
  'webkit2gtk-driver',
  'firefox-esr',
  'xvfb',
  'xauth',
  'dbus',
  'dbus-x11',
  'fonts-liberation',
];

function enginesAtHand() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const found = {
    firefox: onPath(['firefox-esr', 'firefox']),
    webDriver: onPath(['WebKitWebDriver']),
    miniBrowser: libraries
      .flatMap((folder) => ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`))
      .find(existsSync),
    xvfb: onPath(['Xvfb']),
    dbus: onPath(['dbus-run-session']),
  };
  return Object.values(found).every(Boolean) ? found : undefined;
}

/** The paths of all that drives WebKit and Firefox. Throws, saying what to install, if any is missing. */
export function findEngines() {
  if (!enginesAtHand()) installFromDebian(ENGINE_PACKAGES);
  const found = enginesAtHand();
  if (found) return found;
  throw new Error(`The tests of WebKit and Firefox need Debian's packages: ${ENGINE_PACKAGES.join(' ')}`);
}
