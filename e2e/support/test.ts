import { test as base } from '@playwright/test';
import { expect } from '../../support/browser/expect';
import { startHost, type Host } from '../../support/browser/host';
import { App } from '../../support/browser/pages/app';
import { Phone } from '../../support/browser/phone';

interface Fixtures {
  host: Host;
  /** Not yet opened, so that a test can set the scene first. */
  app: App;
  phone: Phone;
}

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another origin. */
export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = await startHost();
    await use(host);
    host.close();
  },

  app: async ({ page, context, host }, use) => {
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    context.on('request', (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, '')
          .startsWith(new URL(host.url).origin)
      )
        faults.push(request.url());
    });
    await use(new App(page, host.url));
    expect(faults.filter((fault) => !fault.includes('on purpose'))).toEqual([]);
  },

  phone: async ({ page }, use) => {
    const phone = await Phone.attach(page);
    await use(phone);
    phone.stop();
  },
});

export { expect };
