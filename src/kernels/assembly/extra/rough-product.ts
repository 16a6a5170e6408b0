// A block of either matrix is 16 lines, which are rows of A or columns of B, and up to 256 deep. Packed, it holds for
// each two steps of depth a pair of 16-bit numbers a line, and at its end each line's scale.
const BLOCK_DEPTH = 256;
const BLOCK_COLUMNS = 512;
const SCALES: usize = BLOCK_DEPTH * 32;
const PACKED_BYTES: usize = SCALES + 64;
const STAGE_BYTES: usize = BLOCK_DEPTH * 64;

// 256 products of two such numbers just fit 32 bits.
const LARGEST: f32 = 2895;

function transposeFour(from: usize, lineStep: usize, to: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + lineStep);
  const c = v128.load(from + 2 * lineStep);
  const d = v128.load(from + 3 * lineStep);
  const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
  v128.store(to, v128.shuffle<f64>(lowAb, lowCd, 1, 3), 64);
  v128.store(to, v128.shuffle<f64>(highAb, highCd, 0, 2), 128);
  v128.store(to, v128.shuffle<f64>(highAb, highCd, 1, 3), 192);
}

/** Copies a block as depth × 16 lines, with zeros up to a multiple of four lines and to an even depth. */
function stage(from: usize, lineStep: usize, depthStep: usize, lines: i32, depth: i32, to: usize): void {
  let doneLines = 0;
  let doneDepth = 0;
  if (lineStep == 4 && lines == 16) {
    doneLines = lines;
    for (let source = from, at = to; doneDepth < depth; doneDepth++, source += depthStep, at += 64) {
      v128.store(at, v128.load(source));
      v128.store(at, v128.load(source, 16), 16);
      v128.store(at, v128.load(source, 32), 32);
      v128.store(at, v128.load(source, 48), 48);
    }
  } else if (depthStep == 4) {
    doneDepth = depth & ~3;
    for (; doneLines + 4 <= lines; doneLines += 4) {
      for (let p = 0; p < doneDepth; p += 4)
        transposeFour(from + doneLines * lineStep + p * 4, lineStep, to + doneLines * 4 + p * 64);
    }
  }
  for (let line = 0; line < ((lines + 3) & ~3); line++) {
    for (let p = line < doneLines ? doneDepth : 0; p < ((depth + 1) & ~1); p++) {
      const isInside = line < lines && p < depth;
      store<f32>(to + p * 64 + line * 4, isInside ? load<f32>(from + line * lineStep + p * depthStep) : 0);
    }
  }
}

function pack(staged: usize, lines: i32, depth: i32, to: usize): void {
  const end: usize = depth * 64;
  // Adding 1.5 × 2^23 rounds to a whole number and leaves it in the low bits.
  const magic = f32x4.splat(12582912);
  const low = i32x4.splat(0xffff);
  const size = i32x4.splat(0x7fffffff);
  for (let line = 0; line < lines; line += 4, staged += 16, to += 16) {
    // Sizes are compared as whole numbers, so that a NaN is the greatest and reaches the result.
    let greatest = f32x4.splat(1e-14);
    for (let at: usize = 0; at < end; at += 128) {
      const even = v128.and(v128.load(staged + at), size);
      greatest = i32x4.max_s(greatest, i32x4.max_s(even, v128.and(v128.load(staged + at, 64), size)));
    }
    v128.store(to + SCALES, f32x4.div(greatest, f32x4.splat(LARGEST)));
    const gain = f32x4.div(f32x4.splat(LARGEST), greatest);
    for (let at: usize = 0; at < end; at += 128) {
      const even = f32x4.add(f32x4.mul(v128.load(staged + at), gain), magic);
      const odd = f32x4.add(f32x4.mul(v128.load(staged + at, 64), gain), magic);
      v128.store(to + (at >> 1), v128.or(v128.and(even, low), i32x4.shl(odd, 16)));
    }
  }
}

function writeRow(c: usize, lowSums: v128, highSums: v128, a: usize, b: usize, width: i32, add: bool): void {
  const scale = v128.load32_splat(a, SCALES);
  let low = f32x4.mul(f32x4.mul(f32x4.convert_i32x4_s(lowSums), scale), v128.load(b, SCALES));
  let high = f32x4.mul(f32x4.mul(f32x4.convert_i32x4_s(highSums), scale), v128.load(b + 16, SCALES));
  if (width >= 8) {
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

function addDots(sums: v128, a: v128, b: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(a, b));
}

/** Four rows by eight columns. */
function tile(
  a: usize,
  b: usize,
  depth: i32,
  c: usize,
  cRow: usize,
  height: i32,
  width: i32,
  add: bool,
): void {
  let low0 = i32x4.splat(0);
  let high0 = low0;
  let low1 = low0;
  let high1 = low0;
  let low2 = low0;
  let high2 = low0;
  let low3 = low0;
  let high3 = low0;
  const end = b + depth * 32;
  let left = a;
  let right = b;
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let factor = v128.load32_splat(left);
    low0 = addDots(low0, factor, low);
    high0 = addDots(high0, factor, high);
    factor = v128.load32_splat(left, 4);
    low1 = addDots(low1, factor, low);
    high1 = addDots(high1, factor, high);
    factor = v128.load32_splat(left, 8);
    low2 = addDots(low2, factor, low);
    high2 = addDots(high2, factor, high);
    factor = v128.load32_splat(left, 12);
    low3 = addDots(low3, factor, low);
    high3 = addDots(high3, factor, high);
    left += 64;
    right += 64;
  } while (right < end);
  inline.always(writeRow(c, low0, high0, a, b, width, add));
  if (height > 1) inline.always(writeRow(c + cRow, low1, high1, a + 4, b, width, add));
  if (height > 2) inline.always(writeRow(c + 2 * cRow, low2, high2, a + 8, b, width, add));
  if (height > 3) inline.always(writeRow(c + 3 * cRow, low3, high3, a + 12, b, width, add));
}

/** As `multiply`, with `room` for a stage and 33 packed blocks. */
export function multiplyRoughly(
  room: usize,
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
  const left = room + STAGE_BYTES;
  const right = left + PACKED_BYTES;
  for (let p = 0; p < k; p += BLOCK_DEPTH) {
    const depth = min(BLOCK_DEPTH, k - p);
    for (let j = 0; j < n; j += BLOCK_COLUMNS) {
      const columns = min(BLOCK_COLUMNS, n - j);
      for (let q = 0; q < columns; q += 16) {
        stage(b + p * bRow + (j + q) * bColumn, bColumn, bRow, min(16, columns - q), depth, room);
        pack(room, min(16, columns - q), depth, right + (q >> 4) * PACKED_BYTES);
      }
      for (let item = 0; item < batch; item++) {
        for (let i = 0; i < m; i += 16) {
          const rows = min(16, m - i);
          stage(a + item * aBatch + i * aRow + p * aColumn, aRow, aColumn, rows, depth, room);
          pack(room, rows, depth, left);
          for (let q = 0; q < columns; q += 8) {
            const panel = right + (q >> 4) * PACKED_BYTES + (q & 8) * 4;
            const to = c + item * cBatch + i * cRow + (j + q) * 4;
            for (let r = 0; r < rows; r += 4)
              tile(
                left + r * 4,
                panel,
                depth,
                to + r * cRow,
                cRow,
                rows - r,
                columns - q,
                accumulate || p > 0,
              );
          }
        }
      }
    }
  }
}
