import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { expect } from '../expect';
import type { Upload } from '../files';

/** What every screen's page object shares. */
export class Screen {
  constructor(readonly page: Page) {}

  get sheet(): Locator {
    return this.page.getByRole('dialog').last();
  }

  get notices(): Locator {
    return this.page.getByRole('log', { name: 'Notices' });
  }

  button(name: string | RegExp, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  heading(name: string | RegExp): Locator {
    return this.page.getByRole('heading', { name, exact: true });
  }

  /** A tab, or Train, which is under Models. */
  async goTo(tab: string): Promise<void> {
    const isTrain = tab === 'Train';
    await this.page
      .getByRole('navigation')
      .getByRole('link', { name: isTrain ? 'Models' : tab })
      .click();
    if (isTrain) await this.page.getByRole('link', { name: 'Train a new model' }).click();
    await expect(this.page.getByRole('heading', { level: 1 })).toHaveText(tab);
  }

  async choose(group: string, option: string): Promise<void> {
    await this.page
      .getByRole('group', { name: group, exact: true })
      .getByRole('radio', { name: option, exact: true })
      .check();
  }

  async expand(title: string): Promise<void> {
    await this.page.locator('summary', { hasText: title }).click();
  }

  async giveName(name: string): Promise<void> {
    await this.sheet.getByLabel('Name').fill(name);
    await this.page.keyboard.press('Enter');
  }

  /** `files` may also be paths, or the path of a folder. */
  async upload(button: string, files: Upload | Upload[] | string | string[]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    await chooser.setFiles(files);
  }

  async download(button: Locator): Promise<Upload> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return {
      name: download.suggestedFilename(),
      mimeType: 'application/octet-stream',
      buffer: await readFile(await download.path()),
    };
  }
}
