// The first 64 KiB of memory hold a block of B, packed into panels of 8 columns: 256 rows × 64 columns.
const BLOCK_DEPTH = 256;
const BLOCK_COLUMNS = 64;

// With no more rows than this, as in one live window, packing costs more than it saves.
const FEW_ROWS = 32;

function pack(b: usize, rowBytes: usize, columnBytes: usize, depth: i32, columns: i32): void {
  let to: usize = 0;
  for (let j = 0; j < columns; j += 8) {
    let from = b + j * columnBytes;
    const width = min(8, columns - j);
    for (let p = 0; p < depth; p++, from += rowBytes, to += 32) {
      if (width == 8 && columnBytes == 4) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
      } else if (width == 8) {
        v128.store(to, gather(from, columnBytes));
        v128.store(to, gather(from + 4 * columnBytes, columnBytes), 16);
      } else {
        for (let q = 0; q < 8; q++) store<f32>(to + q * 4, q < width ? load<f32>(from + q * columnBytes) : 0);
      }
    }
  }
}

function gather(from: usize, step: usize): v128 {
  let lanes = v128.load32_zero(from);
  lanes = v128.load32_lane(from + step, lanes, 1);
  lanes = v128.load32_lane(from + 2 * step, lanes, 2);
  return v128.load32_lane(from + 3 * step, lanes, 3);
}

function writeRow(c: usize, low: v128, high: v128, width: i32, add: bool): void {
  if (width == 8) {
    v128.store(c, add ? f32x4.add(low, v128.load(c)) : low);
    v128.store(c, add ? f32x4.add(high, v128.load(c, 16)) : high, 16);
    return;
  }
  for (let q = 0; q < width; q++, c += 4) {
    store<f32>(c, f32x4.extract_lane(low, 0) + (add ? load<f32>(c) : 0));
    low = v128.shuffle<f32>(low, high, 1, 2, 3, 4);
    high = v128.shuffle<f32>(high, high, 1, 2, 3, 3);
  }
}

/** Four rows of A times one panel. Eight sums, two columns and one factor fit the 16 registers of x86. */
function tile(
  a: usize,
  aRow: usize,
  aColumn: usize,
  panel: usize,
  panelRow: usize,
  depth: i32,
  c: usize,
  cRow: usize,
  height: i32,
  width: i32,
  add: bool,
): void {
  const row1: usize = height > 1 ? aRow : 0;
  const row2: usize = height > 2 ? 2 * aRow : 0;
  const row3: usize = height > 3 ? 3 * aRow : 0;
  let low0 = f32x4.splat(0);
  let high0 = low0;
  let low1 = low0;
  let high1 = low0;
  let low2 = low0;
  let high2 = low0;
  let low3 = low0;
  let high3 = low0;
  const end = panel + panelRow * depth;
  do {
    const low = v128.load(panel);
    const high = v128.load(panel, 16);
    let factor = v128.load32_splat(a);
    low0 = f32x4.add(low0, f32x4.mul(factor, low));
    high0 = f32x4.add(high0, f32x4.mul(factor, high));
    factor = v128.load32_splat(a + row1);
    low1 = f32x4.add(low1, f32x4.mul(factor, low));
    high1 = f32x4.add(high1, f32x4.mul(factor, high));
    factor = v128.load32_splat(a + row2);
    low2 = f32x4.add(low2, f32x4.mul(factor, low));
    high2 = f32x4.add(high2, f32x4.mul(factor, high));
    factor = v128.load32_splat(a + row3);
    low3 = f32x4.add(low3, f32x4.mul(factor, low));
    high3 = f32x4.add(high3, f32x4.mul(factor, high));
    a += aColumn;
    panel += panelRow;
  } while (panel < end);
  writeRow(c, low0, high0, width, add);
  if (height > 1) writeRow(c + cRow, low1, high1, width, add);
  if (height > 2) writeRow(c + 2 * cRow, low2, high2, width, add);
  if (height > 3) writeRow(c + 3 * cRow, low3, high3, width, add);
}

/** One row of A times sixteen columns of B, as they lie. */
function strip(a: usize, aColumn: usize, b: usize, bRow: usize, depth: i32, c: usize, add: bool): void {
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let p = 0; p < depth; p++, a += aColumn, b += bRow) {
    const factor = v128.load32_splat(a);
    sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(b)));
    sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(b, 16)));
    sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(b, 32)));
    sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(b, 48)));
  }
  writeRow(c, sum0, sum1, 8, add);
  writeRow(c + 32, sum2, sum3, 8, add);
}

/** Every step is in bytes. */
export function multiply(
  m: i32,
  n: i32,
  k: i32,
  batch: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  aBatch: usize,
  b: usize,
  bRow: usize,
  bColumn: usize,
  c: usize,
  cRow: usize,
  cBatch: usize,
  accumulate: bool,
): void {
  const packs = m * batch > FEW_ROWS || bColumn != 4 || bRow == 0 || n % 16 != 0;
  for (let p = 0; p < k; p += BLOCK_DEPTH) {
    const depth = min(BLOCK_DEPTH, k - p);
    for (let j = 0; j < n; j += BLOCK_COLUMNS) {
      const columns = min(BLOCK_COLUMNS, n - j);
      const block = b + p * bRow + j * bColumn;
      if (packs) pack(block, bRow, bColumn, depth, columns);
      for (let item = 0; item < batch; item++) {
        for (let i = 0; i < m; i += 4) {
          const from = a + item * aBatch + i * aRow + p * aColumn;
          const to = c + item * cBatch + i * cRow + j * 4;
          const height = min(4, m - i);
          if (!packs && height == 1) {
            for (let q = 0; q < columns; q += 16)
              strip(from, aColumn, block + q * 4, bRow, depth, to + q * 4, accumulate || p > 0);
            continue;
          }
          for (let q = 0; q < columns; q += 8) {
            const width = min(8, columns - q);
            tile(
              from,
              aRow,
              aColumn,
              packs ? q * depth * 4 : block + q * 4,
              packs ? 32 : bRow,
              depth,
              to + q * 4,
              cRow,
              height,
              width,
              accumulate || p > 0,
            );
          }
        }
      }
    }
  }
}

/** Nothing but multiplies and adds, 48 operations a round, none waiting on another: the benchmark's ceiling. */
export function multiplyAddLoop(rounds: i32, seed: f32): f32 {
  const factor = f32x4.splat(seed);
  let product0 = f32x4.splat(seed + 1);
  let product1 = f32x4.splat(seed + 2);
  let product2 = f32x4.splat(seed + 3);
  let product3 = f32x4.splat(seed + 4);
  let product4 = f32x4.splat(seed + 5);
  let product5 = f32x4.splat(seed + 6);
  let sum0 = product0;
  let sum1 = product1;
  let sum2 = product2;
  let sum3 = product3;
  let sum4 = product4;
  let sum5 = product5;
  for (let round = 0; round < rounds; round++) {
    product0 = f32x4.mul(product0, factor);
    sum0 = f32x4.add(sum0, factor);
    product1 = f32x4.mul(product1, factor);
    sum1 = f32x4.add(sum1, factor);
    product2 = f32x4.mul(product2, factor);
    sum2 = f32x4.add(sum2, factor);
    product3 = f32x4.mul(product3, factor);
    sum3 = f32x4.add(sum3, factor);
    product4 = f32x4.mul(product4, factor);
    sum4 = f32x4.add(sum4, factor);
    product5 = f32x4.mul(product5, factor);
    sum5 = f32x4.add(sum5, factor);
  }
  const first = f32x4.add(
    f32x4.add(f32x4.mul(product0, sum0), f32x4.mul(product1, sum1)),
    f32x4.mul(product2, sum2),
  );
  const last = f32x4.add(
    f32x4.add(f32x4.mul(product3, sum3), f32x4.mul(product4, sum4)),
    f32x4.mul(product5, sum5),
  );
  return f32x4.extract_lane(f32x4.add(first, last), 0);
}
