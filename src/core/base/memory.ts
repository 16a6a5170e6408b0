/**
 * Empties arrays that nobody will read again, and all that share their buffers. Left to itself, a long-lived array
 * stays in memory until a full collection of garbage. Its content now passes to a new object, which the next quick
 * collection takes.
 */
export function discard(...arrays: ArrayBufferView[]): void {
  const buffers = [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))];
  const transfer = buffers.filter(({ byteLength }) => byteLength > 0);
  if (typeof structuredClone === 'function') structuredClone(transfer, { transfer });
}
