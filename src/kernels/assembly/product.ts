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

// A tile is compiled once for each layout, since a step that is not a constant slows the packed one by an eighth.
type Packed = bool;
type AsItLies = usize;

/** Four rows of A times one panel. Eight sums, two columns and one factor fit the 16 registers of x86. */
function tile<Layout>(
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
  const step: usize = isBoolean<Layout>() ? 32 : panelRow;
  const end = panel + step * depth;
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
    panel += step;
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
    const add = accumulate || p > 0;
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
              strip(from, aColumn, block + q * 4, bRow, depth, to + q * 4, add);
            continue;
          }
          for (let q = 0; q < columns; q += 8) {
            const width = min(8, columns - q);
            const into = to + q * 4;
            if (packs)
              tile<Packed>(from, aRow, aColumn, q * depth * 4, 0, depth, into, cRow, height, width, add);
            else
              tile<AsItLies>(from, aRow, aColumn, block + q * 4, bRow, depth, into, cRow, height, width, add);
          }
        }
      }
    }
  }
}
