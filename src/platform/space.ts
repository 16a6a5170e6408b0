/** Each part is missing where the browser does not tell: iOS 16 gives no sizes, and a page without HTTPS nothing. */
export interface Space {
  usedBytes?: number;
  quotaBytes?: number;
  /** Whether the browser has promised not to clear the data on its own. */
  persistent?: boolean;
}

export async function measureSpace(): Promise<Space> {
  const sizes = await navigator.storage?.estimate?.().catch(() => undefined);
  const persistent = await navigator.storage?.persisted?.().catch(() => false);
  return { usedBytes: sizes?.usage, quotaBytes: sizes?.quota, persistent };
}

export async function askToPersist(): Promise<boolean> {
  return (await navigator.storage?.persist?.()) ?? false;
}
