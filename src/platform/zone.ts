/** This device's time zone, by its IANA name. A misconfigured one gives none. */
export const localZone = () =>
  (new Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string }).timeZone ?? 'UTC';
