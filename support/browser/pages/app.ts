import type { Page } from '@playwright/test';
import { expect } from '../expect';
import { LibraryPage } from './library';
import { LivePage } from './live';
import { RecordPage } from './record';
import { Screen } from './screen';
import { TrainPage } from './train';

/** One tab of the app. */
export class App extends Screen {
  readonly live = new LivePage(this.page);
  readonly record = new RecordPage(this.page);
  readonly library = new LibraryPage(this.page);
  readonly training = new TrainPage(this.page);

  constructor(
    page: Page,
    readonly url: string,
  ) {
    super(page);
  }

  async open(): Promise<this> {
    await this.page.goto(this.url);
    await expect(this.heading('Live')).toBeVisible();
    return this;
  }

  async openAnotherTab(): Promise<App> {
    return new App(await this.page.context().newPage(), this.url).open();
  }

  async readyOffline(): Promise<void> {
    await expect
      .poll(() => this.page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 60_000 })
      .toBe('activated');
  }
}
