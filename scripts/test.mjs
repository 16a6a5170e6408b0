// Builds, then runs the unit and command-line tests and the browser tests, and ends with one count of them all.
import { runNode } from './checkout.mjs';
import { findBrowser } from './find-browser.mjs';
import { printCount, runPlaywright, runVitest } from './test-count.mjs';

if (!runNode(['scripts/build.mjs'])) process.exit(1);

// Found first, because a test of the package opens a browser too.
let missingBrowser;
try {
  process.env.KINEMARK_BROWSER = findBrowser();
} catch (error) {
  missingBrowser = error;
}

runVitest();
runPlaywright(() => {
  if (missingBrowser) throw missingBrowser;
});
printCount();
