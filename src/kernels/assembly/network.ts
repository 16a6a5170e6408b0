function oneMinus(x: v128): v128 {
  return f32x4.sub(f32x4.splat(1), x);
}

function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.splat(constant));
}

/** 1 / (1 + 2^t), with 2^t as a whole power times the Taylor series of the rest. Good to about 1e-6. */
function sigmoid(x: v128): v128 {
  const t = f32x4.pmin(f32x4.pmax(f32x4.mul(x, f32x4.splat(-1.442695)), f32x4.splat(-40)), f32x4.splat(40));
  // Adding 1.5 × 2^23 rounds to a whole number and leaves it in the low bits.
  const shifted = f32x4.add(t, f32x4.splat(12582912));
  const rest = f32x4.sub(t, f32x4.sub(shifted, f32x4.splat(12582912)));
  let series = multiplyAdd(rest, f32x4.splat(0.0013333558), 0.009618129);
  series = multiplyAdd(rest, multiplyAdd(rest, series, 0.05550411), 0.2402265);
  series = multiplyAdd(rest, multiplyAdd(rest, series, 0.6931472), 1);
  const power = i32x4.add(series, i32x4.shl(shifted, 23));
  return f32x4.div(f32x4.splat(1), f32x4.add(power, f32x4.splat(1)));
}

function tanh(x: v128): v128 {
  return multiplyAdd(sigmoid(f32x4.add(x, x)), f32x4.splat(2), -1);
}

export function addBias(values: usize, rows: i32, columns: i32, bias: usize, rectify: bool): void {
  const floor = f32x4.splat(rectify ? 0 : -Infinity);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns * 4; at += 16, values += 16) {
      v128.store(values, f32x4.pmax(f32x4.add(v128.load(values), v128.load(bias + at)), floor));
    }
  }
}

export function biasGradient(
  gradient: usize,
  values: usize,
  rows: i32,
  columns: i32,
  sums: usize,
  rectified: bool,
): void {
  const floor = f32x4.splat(rectified ? 0 : -Infinity);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns * 4; at += 16, values += 16, gradient += 16) {
      const passed = v128.and(v128.load(gradient), f32x4.gt(v128.load(values), floor));
      v128.store(gradient, passed);
      v128.store(sums + at, f32x4.add(v128.load(sums + at), passed));
    }
  }
}

/** Denormal numbers are many times slower, and decaying averages end up among them. */
function flush(x: v128): v128 {
  return v128.and(x, f32x4.gt(f32x4.abs(x), f32x4.splat(1e-30)));
}

function blend(average: usize, value: v128, keep: f32): v128 {
  const kept = f32x4.mul(v128.load(average), f32x4.splat(keep));
  const blended = flush(f32x4.add(kept, f32x4.mul(value, f32x4.splat(1 - keep))));
  v128.store(average, blended);
  return blended;
}

export function adam(
  weights: usize,
  gradient: usize,
  first: usize,
  second: usize,
  count: i32,
  step: f32,
): void {
  for (let at = 0; at < count * 4; at += 16) {
    const slope = v128.load(gradient + at);
    const mean = blend(first + at, slope, 0.9);
    const spread = f32x4.add(
      f32x4.sqrt(blend(second + at, f32x4.mul(slope, slope), 0.999)),
      f32x4.splat(1e-8),
    );
    const change = f32x4.div(f32x4.mul(mean, f32x4.splat(step)), spread);
    v128.store(weights + at, f32x4.sub(v128.load(weights + at), change));
    v128.store(gradient + at, f32x4.splat(0));
  }
}

export function lstmForward(
  gates: usize,
  before: usize,
  cell: usize,
  hidden: usize,
  rows: i32,
  units: i32,
): void {
  const part: usize = units * 4;
  let at: usize = 0;
  for (let row = 0; row < rows; row++, gates += 3 * part) {
    for (let unit = 0; unit < units; unit += 4, at += 16, gates += 16) {
      const input = sigmoid(v128.load(gates));
      const forget = sigmoid(v128.load(gates + part));
      const candidate = tanh(v128.load(gates + 2 * part));
      const output = sigmoid(v128.load(gates + 3 * part));
      v128.store(gates, input);
      v128.store(gates + part, forget);
      v128.store(gates + 2 * part, candidate);
      v128.store(gates + 3 * part, output);
      const state = f32x4.add(f32x4.mul(forget, v128.load(before + at)), f32x4.mul(input, candidate));
      v128.store(cell + at, state);
      v128.store(hidden + at, f32x4.mul(output, tanh(state)));
    }
  }
}

function throughSigmoid(gradient: v128, gate: v128): v128 {
  return significant(f32x4.mul(gradient, f32x4.mul(gate, oneMinus(gate))));
}

/** A gradient that fades over many steps would otherwise fill the next product with denormal numbers. */
function significant(x: v128): v128 {
  return v128.and(x, f32x4.gt(f32x4.abs(x), f32x4.splat(1e-15)));
}

export function lstmBackward(
  gates: usize,
  before: usize,
  cell: usize,
  hiddenGradient: usize,
  cellGradient: usize,
  rows: i32,
  units: i32,
): void {
  const part: usize = units * 4;
  let at: usize = 0;
  for (let row = 0; row < rows; row++, gates += 3 * part) {
    for (let unit = 0; unit < units; unit += 4, at += 16, gates += 16) {
      const input = v128.load(gates);
      const forget = v128.load(gates + part);
      const candidate = v128.load(gates + 2 * part);
      const output = v128.load(gates + 3 * part);
      const squashed = tanh(v128.load(cell + at));
      const hidden = v128.load(hiddenGradient + at);
      const opened = f32x4.mul(f32x4.mul(hidden, output), oneMinus(f32x4.mul(squashed, squashed)));
      const state = f32x4.add(v128.load(cellGradient + at), opened);
      const slope = oneMinus(f32x4.mul(candidate, candidate));
      v128.store(gates, throughSigmoid(f32x4.mul(state, candidate), input));
      v128.store(gates + part, throughSigmoid(f32x4.mul(state, v128.load(before + at)), forget));
      v128.store(gates + 2 * part, significant(f32x4.mul(f32x4.mul(state, input), slope)));
      v128.store(gates + 3 * part, throughSigmoid(f32x4.mul(hidden, squashed), output));
      v128.store(cellGradient + at, significant(f32x4.mul(state, forget)));
    }
  }
}
