// Fails if a first visit fetches more than the budget before Live shows a label. It counts what a real browser
// asks for, the worker and the starter model included, at the size that gzip gives each file.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import sirv from 'sirv';
import { BROWSER_FLAGS, findBrowser } from './find-browser.mjs';

const BUDGET_BYTES = 260_000;
const BUILT_APP = 'dist/app';

const fetched = new Set();
const files = sirv(BUILT_APP);
const server = createServer((request, response) => {
  fetched.add(request.url === '/' ? '/index.html' : request.url);
  files(request, response);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
try {
  // The service worker stores the other screens afterwards, and Live does not wait for it.
  const page = await browser.newPage({ serviceWorkers: 'block' });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.getByRole('button', { name: 'Try the simulator' }).click();
  await page.getByTestId('live-label').waitFor();
} finally {
  await browser.close();
  server.close();
}

const sizes = [...fetched].map((path) => [path, gzipSync(readFileSync(BUILT_APP + path)).length]);
const total = sizes.reduce((sum, [, bytes]) => sum + bytes, 0);
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1).padStart(6)} KB`;
for (const [path, bytes] of sizes.sort((a, b) => b[1] - a[1])) console.log(kilobytes(bytes), path);
console.log(kilobytes(total), `in all, of a budget of ${BUDGET_BYTES / 1000} KB`);
if (total > BUDGET_BYTES) process.exitCode = 1;
