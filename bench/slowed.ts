import type { Page } from '@playwright/test';
import { dataSet } from '../scripts/evaluation/data';
import type { Row } from '../scripts/evaluation/table';
import { slowDown, withPage } from './pages';
import type * as InPage from './in-page';
import { inTurns, releaseRow } from './release';
import { describeTimes } from './timing';

declare const bench: typeof InPage;

const ROUNDS = 3;

/** Does some of the core's work on the slowed thread of a new page. */
async function inNewPage<Result>(beside: Page, checkout: string, json: string, work: () => Promise<Result>) {
  const page = await beside.context().newPage();
  await page.addScriptTag({ path: `${checkout}/dist/bench/in-page.js` });
  await page.evaluate((text) => bench.receive(text), json);
  await slowDown(page);
  return page.evaluate(work).finally(() => page.close());
}

export async function slowedRows(): Promise<Row[]> {
  const plain = (_: string, value: unknown) => (value instanceof Float64Array ? [...value] : value);
  const json = JSON.stringify(await dataSet('six-activities'), plain);
  const runs = await withPage((page) =>
    inTurns(ROUNDS, async (checkout) => ({
      ...(await inNewPage(page, checkout, json, () => bench.training())),
      live: await inNewPage(page, checkout, '[]', () => bench.live()),
    })),
  );
  const row = (work: string, figure: 'trained' | 'evaluated' | 'live') =>
    releaseRow(
      `Slowed: ${work}`,
      runs.map((own) => own.map((run) => run[figure])),
      describeTimes,
    );
  return [
    row('training on six-activities', 'trained'),
    row('with its five folds and charts', 'evaluated'),
    row('a live window', 'live'),
  ];
}
