import type { Page } from '@playwright/test';
import { STANDARD_GRAVITY, type Recording } from '../../src/core/recording/recording';
import { sampleAt } from '../../src/core/recording/samples';

/** Runs in the page. It sends the latest reading again and again, as a phone at rest would. */
const SCRIPT = `{
  let clock = 0;
  let latest = { acc: [0, 0, 0], gyro: [0, 0, 0], gravity: [0, 0, ${STANDARD_GRAVITY}] };
  const xyz = ([x, y, z]) => ({ x, y, z });
  window.sendMotion = (stepMs, { acc, gyro, gravity = latest.gravity }) => {
    latest = { acc, gyro, gravity };
    const [alpha, beta, gamma] = gyro.map((value) => (value * 180) / Math.PI);
    const event = new DeviceMotionEvent('devicemotion', {
      acceleration: xyz(acc),
      accelerationIncludingGravity: xyz(acc.map((value, axis) => value + gravity[axis])),
      rotationRate: { alpha, beta, gamma },
    });
    dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: (clock += stepMs) }));
  };
  setInterval(() => sendMotion(20, latest), 20);
}`;

/** Sends motion events with times of its own, a whole recording at once. So a busy machine cannot bend a movement. */
export class ScriptedPhone {
  private constructor(private readonly page: Page) {}

  /** Call before the page opens. */
  static async attach(page: Page): Promise<ScriptedPhone> {
    await page.addInitScript(SCRIPT);
    return new ScriptedPhone(page);
  }

  async perform(recording: Recording): Promise<void> {
    const samples = Array.from(recording.time, (_, i) => sampleAt(recording, i));
    const stepMs = 1000 * recording.time[1];
    await this.page.evaluate(`${JSON.stringify(samples)}.forEach((sample) => sendMotion(${stepMs}, sample))`);
  }

  /** Performs it with the hold button down. */
  async performHeld(recording: Recording): Promise<void> {
    await this.page.getByRole('button', { name: 'Hold and move' }).focus();
    await this.page.keyboard.down('Space');
    await this.perform(recording);
    await this.page.keyboard.up('Space');
  }
}
