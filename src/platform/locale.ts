/** A tag that `Intl` takes, from whatever a browser reports: on Linux that can be `C` or `en-US@posix`. */
export function usableLocale(reported: string): string {
  try {
    return new Intl.Locale(reported.replace(/[.@].*/, '').replaceAll('_', '-')).toString();
  } catch {
    return 'en';
  }
}

/** Libraries hand `navigator.language` to `Intl` as they load, so call this before any of them does. */
export function mendLocale(): void {
  const value = usableLocale(navigator.language ?? '');
  if (value !== navigator.language) Object.defineProperty(navigator, 'language', { value });
}
