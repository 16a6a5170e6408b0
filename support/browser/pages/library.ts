import type { Locator } from '@playwright/test';
import { expect } from '../expect';
import type { Upload } from '../files';
import { Screen } from './screen';

export class LibraryPage extends Screen {
  /** "9 recordings · 1.5 min" */
  readonly summary = this.page.locator('.screen-head').getByRole('status');

  row(name: string): Locator {
    return this.page.getByRole('main').getByRole('link', { name });
  }

  async open(name: string): Promise<void> {
    await this.goTo('Library');
    await this.row(name).first().click();
    await expect(this.page.getByRole('img', { name: /^Plot of Acceleration/ })).toBeVisible();
  }

  /** Reads files as far as the preview. */
  async preview(files: Upload | Upload[] | string | string[], button = 'Choose files'): Promise<void> {
    await this.goTo('Library');
    await this.page.getByRole('link', { name: 'Import' }).click();
    await this.upload(button, files);
    await expect(this.page.getByText('Nothing is stored until you import.')).toBeVisible({
      timeout: 120_000,
    });
  }

  async confirmImport(): Promise<void> {
    await this.button(/^Import [\d,]+ recording/).click();
    await expect(this.heading('Library')).toBeVisible({ timeout: 120_000 });
  }

  async import(files: Upload | Upload[] | string | string[]): Promise<void> {
    await this.preview(files);
    await this.confirmImport();
  }

  /** Exports the open recording, or the selected ones. */
  async export(format = 'Plain CSV'): Promise<Upload> {
    await this.button('Export').click();
    return this.download(this.button(new RegExp(`^${format}`), this.sheet));
  }

  async selectAll(): Promise<void> {
    await this.goTo('Library');
    await this.button('Select').click();
    await this.button('Select all').click();
  }

  async editActivity(name: string): Promise<void> {
    await this.goTo('Library');
    await this.row('Rename, merge or remove activities').click();
    await expect(this.heading('Activities')).toBeVisible();
    await this.button(new RegExp(`^${name}`)).click();
  }

  /** Drags across the plots, between two shares of their width. */
  async drag(from: number, to: number): Promise<void> {
    const area = this.page.getByTestId('drag-area');
    const { width } = (await area.boundingBox())!;
    await area.dragTo(area, {
      sourcePosition: { x: from * width, y: 40 },
      targetPosition: { x: to * width, y: 40 },
    });
  }
}
