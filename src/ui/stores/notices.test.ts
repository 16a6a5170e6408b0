import { afterEach, expect, it, vi } from 'vitest';
import { dismissNews, notify, useNotices } from './notices';

afterEach(() => vi.useRealTimers());

it('keeps a lasting offer through time, later notices and a change of screen', () => {
  vi.useFakeTimers();
  const offer = { text: 'Ready.', lasting: true, action: { title: 'Save', run: vi.fn() } };
  notify(offer);
  for (const text of ['One.', 'Two.', 'Three.']) notify({ text, action: offer.action });
  expect(useNotices.getState().notices.map(({ text }) => text)).toEqual(['Ready.', 'Two.', 'Three.']);
  vi.runAllTimers();
  dismissNews();
  expect(useNotices.getState().notices).toEqual([offer]);
});
