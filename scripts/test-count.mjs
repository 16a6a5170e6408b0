// Runs test runners in turn, and ends with one count of them all.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runNode } from './checkout.mjs';

const totals = { passed: 0, failed: 0 };

/** A runner that fails with no failed test to show for it, as on a file that will not load, counts as one failure. */
function count(run, countsOf) {
  const folder = mkdtempSync(join(tmpdir(), 'kinemark-reports-'));
  const report = join(folder, 'report.json');
  const succeeded = run(report);
  const [passed, failed] = existsSync(report) ? countsOf(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0];
  rmSync(folder, { recursive: true });
  totals.passed += passed;
  totals.failed += Math.max(failed, succeeded ? 0 : 1);
}

export function runVitest(...flags) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json', ...flags];
  count(
    (report) => runNode([...vitest, `--outputFile=${report}`]),
    (report) => [report.numPassedTests, report.numFailedTests],
  );
}

/** `prepare` gets the browsers ready, or throws and says what is missing. */
export function runPlaywright(prepare, ...flags) {
  const playwright = ['node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json', ...flags];
  const run = (report) => {
    try {
      prepare();
    } catch (error) {
      console.error(error.message);
      return false;
    }
    return runNode(playwright, { env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_NAME: report } });
  };
  count(run, ({ stats }) => [stats.expected + stats.flaky, stats.unexpected]);
}

export function printCount() {
  console.log(`${totals.passed} passed, ${totals.failed} failed`);
  process.exitCode = totals.failed === 0 ? 0 : 1;
}
