import { existsSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { tsImport } from 'tsx/esm/api';
import type { Row } from '../scripts/evaluation/table';
import { CHROMIUM, hostOf, withPage } from './pages';
import { describeBytes, memoryOf, peakMemory, processes } from './processes';
import { inTurns, releaseRow } from './release';
import type * as User from './user';

const ZIP = 'sessions.zip';
const WEBKIT = /^\S*(MiniBrowser|WebKit\w+Process)/;

interface Driver {
  visit(url: string): Promise<unknown>;
  evaluate<Value>(expression: string): Promise<Value>;
}

async function importAndTrain(checkout: string, driver: Driver, command: RegExp) {
  const host = await hostOf(checkout, ZIP);
  await driver.visit(host.url);
  await pause(3000);
  const rest = memoryOf(processes(command));
  const peak = await peakMemory(command, async () => {
    await driver.evaluate(`bench.importAndTrain('${ZIP}')`);
    let outcome: typeof User.outcome;
    while (!(outcome = await driver.evaluate('bench.outcome'))) await pause(1000);
    if (outcome.fault) throw new Error(outcome.fault);
  });
  host.close();
  return { ...peak, added: peak.pss - rest.pss };
}

async function rowsFor(engine: string, measure: (checkout: string) => ReturnType<typeof importAndTrain>) {
  const runs = await inTurns(1, measure);
  const row = (work: string, figure: 'rss' | 'pss' | 'added') =>
    releaseRow(
      `${engine}: ${work}`,
      runs.map((own) => own.map((run) => run[figure])),
      describeBytes,
    );
  return [
    row('peak memory for sessions', 'rss'),
    row('the same, shared pages once', 'pss'),
    row('of that, beyond the open app', 'added'),
  ];
}

export const chromiumRows = (): Promise<Row[]> =>
  rowsFor('Chromium', (checkout) =>
    withPage((page) =>
      importAndTrain(
        checkout,
        { visit: (url) => page.goto(url), evaluate: (expression) => page.evaluate(expression) },
        CHROMIUM,
      ),
    ),
  );

export async function webKitRows(): Promise<Row[]> {
  if (!existsSync('e2e/engines/node_modules'))
    return [['WebKit', 'skipped: "npm run test:engines" installs it and its driver']];
  // It is loaded where it stands, beside the driver that only it needs.
  const { startWebKit } = (await tsImport('../../e2e/engines/webkit.ts', import.meta.url)) as {
    startWebKit(): Promise<Driver & { close(): Promise<void> }>;
  };
  return rowsFor('WebKit', async (checkout) => {
    const engine = await startWebKit();
    return importAndTrain(checkout, engine, WEBKIT).finally(() => engine.close());
  });
}
