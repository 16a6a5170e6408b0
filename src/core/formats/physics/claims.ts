import type { Facts } from '../layouts/layout';
import { ACC_UNITS, GYRO_UNITS, type AccUnit, type GyroUnit, type Overrides } from '../overrides';
import type { Columns } from '../table/columns';
import type { Sensor } from '../table/sensors';
import { accCounts, accUnit, gyroCounts, gyroUnit, type Scale } from './scales';

/** What someone says of a file. */
export interface Claim<Value> {
  value: Value;
  /** The cost of their being wrong. */
  weight: number;
  /** Believed whatever the motion shows, though with a warning if that outweighs it. */
  binding?: boolean;
  /** No more than a first guess, so that setting it aside needs no warning. */
  loose?: boolean;
  /** Ends the sentence of a decision. */
  reason: string;
}

export interface Claims {
  acc?: Claim<Scale>;
  gravity?: Claim<boolean>;
  gyro?: Claim<Scale>;
  /** That the accelerometer and the gyroscope are not the other way round. */
  order: Claim<boolean>;
}

/** All who have a say. */
export interface Sayers {
  sensors: Columns['sensors'];
  facts: Facts;
  overrides: Overrides;
}

const TRUST = {
  loose: { weight: 3, loose: true },
  usual: { weight: 8, binding: true },
  stated: { weight: 12, binding: true },
  certain: { weight: Infinity, binding: true },
};

const byUser = <Value>(value: Value): Claim<Value> => ({ value, ...TRUST.certain, reason: 'as you said' });
const byHeading = <Value>(value: Value): Claim<Value> => ({
  value,
  ...TRUST.stated,
  reason: 'as its heading says',
});
const byTool = <Value>(value: Value, { trust = 'usual', title }: Facts): Claim<Value> => ({
  value,
  ...TRUST[trust],
  reason: `as ${title} has it`,
});

function accSaid({ accScale, accUnit: unit }: Overrides): Claim<Scale> | undefined {
  return accScale ? byUser(accCounts(accScale)) : unit && byUser(accUnit(unit));
}

function accHeaded({ sensors }: Sayers, sensor: Sensor): Claim<Scale> | undefined {
  const unit = sensors[sensor]?.unit;
  return unit && unit in ACC_UNITS ? byHeading(accUnit(unit as AccUnit)) : undefined;
}

const accUsual = ({ facts }: Sayers) =>
  facts.accScale
    ? byTool(accCounts(facts.accScale), facts)
    : facts.accUnit && byTool(accUnit(facts.accUnit), facts);

function gravityClaim(main: Sensor, { overrides, facts }: Sayers): Claim<boolean> | undefined {
  if (main === 'back' || main === 'thigh') return byUser(true);
  if (overrides.gravity) return byUser(overrides.gravity === 'included');
  if (main !== 'acc')
    return { value: main === 'total', weight: TRUST.usual.weight, reason: 'going by its name' };
  return facts.gravity && byTool(facts.gravity === 'included', facts);
}

function gyroClaim({ overrides, sensors, facts }: Sayers): Claim<Scale> | undefined {
  const headed = sensors.gyro?.unit;
  if (overrides.gyroScale) return byUser(gyroCounts(overrides.gyroScale));
  if (overrides.gyroUnit) return byUser(gyroUnit(overrides.gyroUnit));
  if (headed && headed in GYRO_UNITS) return byHeading(gyroUnit(headed as GyroUnit));
  return facts.gyroUnit && byTool(gyroUnit(facts.gyroUnit), facts);
}

function orderClaim(main: Sensor, { sensors, facts }: Sayers): Claim<boolean> {
  const both = [sensors[main], sensors.gyro];
  if (both.some((one) => one?.by === 'user') || facts.trust === 'certain') return byUser(true);
  if (both.some((one) => one?.unit) || facts.trust === 'stated') return byHeading(true);
  if (facts.fixedOrder) return byTool(true, { ...facts, trust: 'usual' });
  const weight = sensors.gyro?.by === 'position' ? 1 : TRUST.stated.weight;
  return { value: true, weight, reason: '' };
}

/** Flags come first, then headings, then the habits of the tool. */
export function claimsOn(main: Sensor, sayers: Sayers): Claims {
  return {
    acc: accSaid(sayers.overrides) ?? accHeaded(sayers, main) ?? accUsual(sayers),
    gravity: gravityClaim(main, sayers),
    gyro: gyroClaim(sayers),
    order: orderClaim(main, sayers),
  };
}

/** For gravity, or a second accelerometer that has it. Its pull shows its unit, which may not be that of the first. */
export function claimsOnCompanion(sensor: Sensor, sayers: Sayers): Claims {
  const said = accSaid(sayers.overrides);
  const shared = said ?? accUsual(sayers);
  const firm = said ? sensor !== 'gravity' : shared && shared.weight >= TRUST.stated.weight;
  return {
    acc:
      accHeaded(sayers, sensor) ?? (firm || !shared ? shared : { ...shared, ...TRUST.loose, binding: false }),
    gravity: byUser(true),
    order: byUser(true),
  };
}
