import type { CDPSession, Page } from '@playwright/test';
import {
  secondsOf,
  STANDARD_GRAVITY,
  type Recording,
  type Sample,
  type Vector,
} from '../../src/core/recording/recording';
import { sampleAt } from '../../src/core/recording/samples';

const FACE_UP: Vector = [0, 0, STANDARD_GRAVITY];
const REST: Vector = [0, 0, 0];
const STEP_MS = 1000 / 60;

type Motion = Omit<Sample, 'time'>;

/** Drives Chromium's sensor emulation, so that the page gets true `devicemotion` events, rounding and all. */
export class Phone {
  private playing: object | undefined;

  private constructor(
    private readonly session: CDPSession,
    private readonly sensors: string[],
    private readonly sign: number,
  ) {}

  /** Call before the page listens. With `ios`, accelerations are negated as an iPhone's are. */
  static async attach(page: Page, { gyroscope = true, ios = false } = {}): Promise<Phone> {
    const session = await page.context().newCDPSession(page);
    await page.context().grantPermissions(['accelerometer', 'gyroscope']);
    const all = ['accelerometer', 'linear-acceleration', 'gyroscope'] as const;
    const sensors = gyroscope ? [...all] : [all[0]];
    for (const type of all) {
      await session.send('Emulation.setSensorOverrideEnabled', {
        enabled: true,
        type,
        metadata: { available: sensors.includes(type) },
      });
    }
    const phone = new Phone(session, sensors, ios ? -1 : 1);
    await phone.hold({});
    return phone;
  }

  /** Keeps the sensors at one reading, given in the app's own units and signs. */
  async hold(motion: Motion): Promise<void> {
    this.stop();
    await this.send(motion);
  }

  /** Plays a recording over and over, at its own pace, until something else is played. */
  play(recording: Recording): void {
    const mine = (this.playing = {});
    const startedAt = performance.now();
    const step = () => {
      if (this.playing !== mine) return;
      const seconds = ((performance.now() - startedAt) / 1000) % secondsOf(recording);
      // It fails only once the page has closed, and then there is nothing left to play to.
      this.send(
        sampleAt(
          recording,
          recording.time.findIndex((time) => time >= seconds),
        ),
      ).catch(() => this.stop());
      setTimeout(step, STEP_MS);
    };
    step();
  }

  stop(): void {
    this.playing = undefined;
  }

  private async send({ acc = REST, gyro = REST, gravity = FACE_UP }: Motion): Promise<void> {
    const readings = [
      ['accelerometer', acc.map((value, axis) => this.sign * (value + gravity[axis]))],
      ['linear-acceleration', acc.map((value) => this.sign * value)],
      ['gyroscope', gyro],
    ] as const;
    await Promise.all(
      readings
        .filter(([type]) => this.sensors.includes(type))
        .map(([type, [x, y, z]]) =>
          this.session.send('Emulation.setSensorOverrideReadings', { type, reading: { xyz: { x, y, z } } }),
        ),
    );
  }
}
