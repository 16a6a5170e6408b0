import { expect } from '../expect';
import { Screen } from './screen';

export class RecordPage extends Screen {
  readonly timer = this.page.getByRole('timer');

  /** Sets up one trial and taps Record. */
  async request(activity: string, length: string): Promise<void> {
    await this.goTo('Record');
    await this.choose('What to record', 'One trial');
    await this.button(activity, this.page.getByRole('group', { name: 'Activity' })).click();
    await this.choose('Length', length);
    await this.choose('Countdown', '1 s');
    await this.button(`Record ${activity.toLowerCase()}`).click();
  }

  /** Begins a trial that goes on until stopped, and returns once it has run for `seconds`. */
  async begin(activity: string, seconds = 1): Promise<void> {
    await this.request(activity, 'Until stopped');
    await this.reach(seconds);
  }

  async elapsed(): Promise<number> {
    const [, minutes, seconds] = /(\d+):(\d+)/.exec(await this.timer.innerText()) ?? [0, 0, -1];
    return 60 * Number(minutes) + Number(seconds);
  }

  async reach(seconds: number): Promise<void> {
    await expect
      .poll(() => this.elapsed(), { intervals: [100], timeout: 30_000 + 1000 * seconds })
      .toBeGreaterThanOrEqual(seconds);
  }

  async stop(): Promise<void> {
    await this.button('Stop').click();
    await expect(this.heading('Record')).toBeVisible();
  }

  async trial(activity: string, seconds = 1): Promise<void> {
    await this.begin(activity, seconds);
    await this.stop();
    await expect(this.heading('Saved 1 trial')).toBeVisible();
  }
}
