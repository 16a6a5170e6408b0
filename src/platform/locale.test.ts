import { expect, it } from 'vitest';
import { usableLocale } from './locale';

it.each([
  ['C', 'en'],
  ['C.UTF-8', 'en'],
  ['', 'en'],
  ['en-US@posix', 'en-US'],
  ['de_DE.UTF-8@euro', 'de-DE'],
  ['zh-Hant-TW', 'zh-Hant-TW'],
])('makes the locale "%s" one that Intl takes', (reported, usable) => {
  expect(usableLocale(reported)).toBe(usable);
});
