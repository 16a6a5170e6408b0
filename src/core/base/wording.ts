/** `1 row`, `2,048 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A share from 0 to 1, to the nearest tenth of a percent: `97.5%`. */
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
