import { GravityFilter } from '../../core/recording/gravity';
import type { Sample, Vector } from '../../core/recording/recording';

export type MotionEventData = Pick<
  DeviceMotionEvent,
  'timeStamp' | 'acceleration' | 'accelerationIncludingGravity' | 'rotationRate'
>;

const RADIANS_PER_DEGREE = Math.PI / 180;

function scaled(values: (number | null | undefined)[], factor: number): Vector | undefined {
  if (!values.every((value): value is number => Number.isFinite(value))) return undefined;
  // Adding 0 turns the -0 that negation makes back into 0.
  return [values[0] * factor + 0, values[1] * factor + 0, values[2] * factor + 0];
}

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const moves = (vector?: Vector) => vector?.some((value) => value !== 0) ?? false;

/** Turns one phone's `devicemotion` events into samples with the W3C signs, in m/s² and rad/s. */
export class MotionReader {
  private readonly filter = new GravityFilter();
  private previousTime = -Infinity;
  private previousGyro: Vector | undefined;
  private gyroscopeSeen = false;

  constructor(private readonly ios: boolean) {}

  /** Gives `empty` for an event with no acceleration in it, and `repeat` for one that is not later than the last. */
  read(event: MotionEventData, timeStamp = event.timeStamp): Sample | 'empty' | 'repeat' {
    const { acceleration: a, accelerationIncludingGravity: g, rotationRate: r } = event;
    const sign = this.ios ? -1 : 1;
    const total = scaled([g?.x, g?.y, g?.z], sign);
    let acc = scaled([a?.x, a?.y, a?.z], sign);
    let gyro = scaled([r?.alpha, r?.beta, r?.gamma], RADIANS_PER_DEGREE) ?? this.previousGyro;

    // With no gyroscope iOS gives zeros where others give null. Its real readings are never exactly zero.
    this.gyroscopeSeen ||= !this.ios || moves(acc) || moves(gyro);
    if (!this.gyroscopeSeen) acc = gyro = undefined;

    const time = timeStamp / 1000;
    const parts = total ? this.split(time, total, acc) : acc && { acc };
    if (!parts) return 'empty';
    if (time <= this.previousTime) return 'repeat';
    this.previousTime = time;
    this.previousGyro = gyro;
    return { time, ...parts, ...(gyro && { gyro }) };
  }

  private split(time: number, total: Vector, acc?: Vector) {
    if (acc) return { acc, gravity: minus(total, acc) };
    const gravity: Vector = [...this.filter.push(time, ...total)];
    return { acc: minus(total, gravity), gravity };
  }
}
