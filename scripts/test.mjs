// Builds, then runs the unit and command-line tests and the browser tests, and ends with one count of them all.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runNode } from './checkout.mjs';
import { findBrowser } from './find-browser.mjs';

if (!runNode(['scripts/build.mjs'])) process.exit(1);

const reports = mkdtempSync(join(tmpdir(), 'kinemark-reports-'));
const totals = { passed: 0, failed: 0 };

/** A runner that fails with no failed test to show for it, as on a file that will not load, counts as one failure. */
function count(succeeded, report, countsOf) {
  const [passed, failed] = existsSync(report) ? countsOf(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0];
  totals.passed += passed;
  totals.failed += Math.max(failed, succeeded ? 0 : 1);
}

let missingBrowser;
try {
  process.env.KINEMARK_BROWSER = findBrowser();
} catch (error) {
  missingBrowser = error.message;
}

const unit = join(reports, 'unit.json');
const vitest = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=json',
  `--outputFile=${unit}`,
];
count(runNode(vitest), unit, (report) => [report.numPassedTests, report.numFailedTests]);

const browser = join(reports, 'browser.json');
const playwright = ['node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json'];
if (missingBrowser) console.error(missingBrowser);
const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_NAME: browser };
count(!missingBrowser && runNode(playwright, { env }), browser, ({ stats }) => [
  stats.expected + stats.flaky,
  stats.unexpected,
]);

rmSync(reports, { recursive: true });
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed === 0 ? 0 : 1;
