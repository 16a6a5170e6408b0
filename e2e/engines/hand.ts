import { writeFileSync } from 'node:fs';
import { test } from '@playwright/test';
import { expect as patient } from '../../support/browser/expect';
import type { Engine, Point } from './engine';

const expect = patient.configure({ timeout: 90_000 });
const OFTEN = { intervals: [100] };
// Long enough for several frames, in which anything that is going to move will.
const PRESS_MS = 60;

/** Uses the app in any engine, with real presses and keys. `stand-in.ts` does the looking. */
export class Hand {
  constructor(readonly engine: Engine) {}

  standIn<Value>(method: string, ...given: unknown[]): Promise<Value> {
    return this.engine.evaluate(`standIn.${method}(...${JSON.stringify(given)})`);
  }

  private async press(aiming: Promise<Point | null>): Promise<boolean> {
    const point = await aiming;
    if (point) await this.engine.press(point, PRESS_MS);
    return this.standIn('landed');
  }

  /** Waits for the control with this name, the last if there are several, and taps it. */
  async tap(name: string | RegExp): Promise<void> {
    const pattern = typeof name === 'string' ? `^${name}$` : name.source;
    await expect
      .poll(() => this.press(this.standIn('aimAt', pattern)), { ...OFTEN, message: `Tap ${name}` })
      .toBe(true);
  }

  text(selector = 'body'): Promise<string> {
    return this.engine.evaluate(`document.querySelector(${JSON.stringify(selector)})?.innerText ?? ''`);
  }

  async see(text: string | RegExp, selector?: string): Promise<void> {
    await expect.poll(() => this.text(selector), OFTEN).toMatch(text);
  }

  async find(selector: string): Promise<void> {
    const found = () => this.engine.evaluate(`document.querySelector(${JSON.stringify(selector)}) !== null`);
    await expect.poll(found, { ...OFTEN, message: selector }).toBe(true);
  }

  async goTo(tab: string): Promise<void> {
    await this.tap(new RegExp(`^${tab}( ?, running)?$`));
    await this.see(tab, 'h1');
  }

  async download(name: string | RegExp): Promise<Buffer> {
    await this.tap(name);
    let base64: string | null = null;
    await expect.poll(async () => (base64 = await this.standIn('nextDownload')), OFTEN).not.toBeNull();
    return Buffer.from(base64!, 'base64');
  }

  /** Presses every control in turn without setting it off, so that the stand-in notes any that moves. */
  async pressEverything(): Promise<void> {
    let pressed = 0;
    for (let i = 0; i < (await this.standIn<number>('controlCount')); i++) {
      if (await this.press(this.standIn('aimDryAt', i))) pressed++;
    }
    expect(pressed).toBeGreaterThan(0);
  }

  /** Checks that nothing is wider than the window. With KINEMARK_PICTURES set, saves a picture in that folder too. */
  async look(stop: string): Promise<void> {
    await this.find('main:not(:has(.spinner))');
    expect(await this.engine.evaluate('document.documentElement.scrollWidth <= innerWidth'), stop).toBe(true);
    const folder = process.env.KINEMARK_PICTURES;
    if (folder)
      writeFileSync(`${folder}/${test.info().project.name}-${stop}.png`, await this.engine.screenshot());
  }
}
