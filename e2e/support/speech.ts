import type { Page } from '@playwright/test';

/** Call before the page opens. The array fills with what the app says aloud. */
export async function overhear(page: Page): Promise<string[]> {
  const said: string[] = [];
  await page.exposeFunction('overheard', (text: string) => text && said.push(text));
  await page.addInitScript('speechSynthesis.speak = ({ text }) => overheard(text)');
  return said;
}
