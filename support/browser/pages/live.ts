import type { Locator } from '@playwright/test';
import { expect } from '../expect';
import { Screen } from './screen';

export class LivePage extends Screen {
  readonly label = this.page.getByTestId('live-label');
  readonly strip = this.page.getByRole('group', { name: 'Last minute' });
  readonly summary = this.page.getByRole('region', { name: 'Session summary' });

  async start(): Promise<void> {
    await this.goTo('Live');
    await this.button('Start').click();
  }

  async startSimulator(): Promise<void> {
    await this.goTo('Live');
    await this.button(/^Try the simulator/).click();
  }

  /** Has the simulator act something out, and waits until Live names it. */
  async simulate(
    activity: string,
    seenAs: string | RegExp = activity === 'Standing' ? /^Standing/ : activity,
  ): Promise<void> {
    await this.button(activity, this.page.getByRole('group', { name: 'Simulate' })).click();
    await expect(this.label).toHaveText(seenAs);
  }

  async count(name: string): Promise<number> {
    return Number(await this.page.locator(`dt:text-is("${name}") + dd`).innerText());
  }

  /** What says that a chosen model is in use. */
  chosen(name: string): Locator {
    return this.page.getByText(`“${name}” is in use`);
  }

  stop(): Promise<void> {
    return this.button('Stop').click();
  }
}
