import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import type { Row } from '../scripts/evaluation/table';
import { plainCsv } from '../src/core/formats/writers/plain-csv';
import { range } from '../src/core/math/arrays';
import { quantile } from '../src/core/math/statistics';
import { ScriptedPhone } from '../support/browser/scripted-phone';
import { madeUpRecording } from '../support/motion';
import { withPage } from './pages';
import { SCRATCH } from './peers';

/** How long an event takes to become a line of `kinemark listen`, on loopback. */

const CHANGES = 60;
// Half a second, which ends one window. The pause after it is far longer than any delay that is in question.
const [ROWS_A_WRITE, PAUSE_MS] = [25, 200];

const ACTIVITIES = range(CHANGES).map((i) =>
  madeUpRecording(i % 2 ? 'walking' : 'jumping', { seconds: 4, rateHz: 50, seed: i + 1 }),
);

/** `sinceMs` says when what led to a line happened, in milliseconds since 1970. */
function listen(flags: string[], sinceMs: (event: { time: string }) => number) {
  const env = { ...process.env, XDG_STATE_HOME: SCRATCH };
  const child = spawn(process.execPath, ['dist/cli/kinemark.js', 'listen', ...flags], { env });
  const delays: number[] = [];
  createInterface(child.stdout).on('line', (line) => delays.push(Date.now() - sinceMs(JSON.parse(line))));
  return { child, delays };
}

const rowOf = (work: string, delays: number[]): Row => [
  work,
  `${quantile(delays, 0.5).toFixed(0)} ms, and ${quantile(delays, 0.95).toFixed(0)} ms at the 95th percentile of ${delays.length}`,
];

/** An event's own time is its reading's, and is early if anything, by the way that a phone learns the clock. */
async function fromPhone(page: Page): Promise<Row> {
  const { child, delays } = listen(['--http', '--port', '0'], ({ time }) => Date.parse(time));
  try {
    const [link] = /http:\S+/.exec(String(await once(child.stderr, 'data')))!;
    const phone = await ScriptedPhone.attach(page);
    await page.goto(link);
    for (const name of ['Connect', 'Start']) await page.getByRole('button', { name, exact: true }).click();
    await sleep(3000);
    for (const activity of ACTIVITIES) await phone.perform(activity).then(() => sleep(250));
    return rowOf('From a reading in Live to its line', delays);
  } finally {
    child.kill();
  }
}

async function fromRows(): Promise<Row> {
  let writtenMs = 0;
  const { child, delays } = listen(['-', '--rate', '50'], () => writtenMs);
  const rows = [...plainCsv(ACTIVITIES)].join('').split(/(?<=\n)/);
  await sleep(2000);
  for (let row = 0; row < rows.length; row += ROWS_A_WRITE) {
    writtenMs = Date.now();
    child.stdin.write(rows.slice(row, row + ROWS_A_WRITE).join(''));
    await sleep(PAUSE_MS);
  }
  child.stdin.end();
  await once(child, 'close');
  return rowOf('From a row on standard input to its line', delays);
}

export const listenRows = async (): Promise<Row[]> => [await withPage(fromPhone), await fromRows()];
