export interface Space {
  usedBytes: number;
  quotaBytes: number;
  /** Whether the browser has promised not to clear the data on its own. */
  persistent: boolean;
}

/** Null where the browser does not tell, as on a page without HTTPS. */
export async function measureSpace(): Promise<Space | null> {
  if (!navigator.storage?.estimate) return null;
  const { usage = 0, quota = 0 } = await navigator.storage.estimate();
  return { usedBytes: usage, quotaBytes: quota, persistent: await navigator.storage.persisted() };
}

export async function askToPersist(): Promise<boolean> {
  return (await navigator.storage?.persist?.()) ?? false;
}
