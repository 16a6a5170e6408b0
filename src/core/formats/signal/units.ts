import { splitGravity } from '../../recording/gravity';
import { STANDARD_GRAVITY, type Recording, type Stream } from '../../recording/recording';
import type { Notes } from '../notes';
import { ACC_UNITS, GYRO_UNITS, type AccUnit, type GyroUnit, type Overrides } from '../overrides';
import type { Dialect } from '../readers/dialect';
import type { Layout } from '../table/layout';
import { mainSensor, SENSORS, type Sensor } from '../table/sensors';
import type { Rows } from '../table/table';
import { nearestRank } from './steps';
import { feelsGravity, survey, unitOfGravity } from './survey';

// Phone gyroscopes stop at 2,000 °/s, which is 35 rad/s.
const MAX_RADIANS = 40;
// The noise of an accelerometer on a table, in m/s².
const STILL_MOVEMENT = 0.02;

const shown = (unit: string) => unit.replace('s2', 's²').replace('deg', '°');

export interface UnitContext {
  layout: Layout;
  dialect: Dialect;
  overrides: Overrides;
  notes: Notes;
}

interface Choice<Unit> {
  unit: Unit;
  reason: string;
}

/** The unit that the user, the heading or the tool gives, in that order. */
function stated<Unit extends string>(
  units: Record<Unit, number>,
  said: Unit | undefined,
  headed: string | undefined,
  usual: Unit | undefined,
  { dialect }: UnitContext,
): Choice<Unit> | undefined {
  if (said) return { unit: said, reason: 'as you said' };
  if (headed && headed in units) return { unit: headed as Unit, reason: 'as its heading says' };
  return usual && { unit: usual, reason: `as ${dialect.title} has it` };
}

function scale(trials: readonly Rows[], sensor: Sensor, factor: number): void {
  if (factor === 1) return;
  for (const axis of trials.flatMap(({ sensors }) => sensors[sensor] ?? [])) {
    // Adding zero turns the -0 of a negated zero into 0.
    for (let i = 0; i < axis.length; i++) axis[i] = axis[i] * factor + 0;
  }
}

function convertAcceleration(trials: readonly Rows[], present: Sensor[], context: UnitContext): boolean {
  const { layout, dialect, overrides, notes } = context;
  const sensors = present.filter((sensor) => sensor !== 'gyro');
  const choices = sensors.map((sensor, i): Choice<AccUnit> | undefined => {
    const said = i === 0 || !layout.sensors[sensor]?.unit ? overrides.accUnit : undefined;
    const known = stated(ACC_UNITS, said, layout.sensors[sensor]?.unit, dialect.accUnit, context);
    const felt =
      known || sensor === 'linear'
        ? undefined
        : unitOfGravity(survey(trials, sensor), survey(trials, 'gyro'));
    return known ?? (felt && { unit: felt, reason: 'going by the pull of gravity' });
  });
  // Acceleration without gravity has no scale of its own, and takes that of the columns beside it.
  const shared = choices.find(Boolean);
  const fallback = shared ?? { unit: 'm/s2', reason: 'as nothing says otherwise' };
  sensors.forEach((sensor, i) => {
    const { unit, reason } = choices[i] ?? fallback;
    const sign = dialect.negated ? ' Its sign was turned from that of iOS to the standard.' : '';
    notes.decide('accUnit', unit, `Acceleration is in ${shown(unit)}, ${reason}.${sign}`);
    scale(trials, sensor, ACC_UNITS[unit] * (dialect.negated ? -1 : 1));
  });
  const motion = survey(trials, sensors[0]);
  if (!shared && sensors[0] !== 'linear' && !present.includes('gyro') && feelsGravity(motion, 1)) {
    notes.warn(
      'Acceleration was read as m/s² without gravity, but could be hard motion in g with it. If so, say so (--acc-unit).',
    );
  }
  if (nearestRank(motion.peak, 0.5) > 30 * STANDARD_GRAVITY) {
    notes.warn(
      'Acceleration is mostly over 30 g, more than a phone can measure. Check its unit (--acc-unit).',
    );
  }
  return shared !== undefined;
}

/**
 * Turning and moving go together when a person carries a phone: there are 0.05 to 2 rad/s of one for each m/s² of
 * the other. Far more turning than that is a sign of degrees, or of acceleration in g.
 */
function convertRotation(
  trials: readonly Rows[],
  main: Sensor,
  accUnitKnown: boolean,
  context: UnitContext,
): void {
  const { layout, dialect, overrides, notes } = context;
  const turning = survey(trials, 'gyro');
  const turn = nearestRank(turning.quick, 0.75);
  const movement = nearestRank(survey(trials, main).quick, 0.75);
  const ratio = turn / Math.max(movement, STILL_MOVEMENT);
  let choice = stated<GyroUnit>(
    GYRO_UNITS,
    overrides.gyroUnit,
    layout.sensors.gyro?.unit,
    dialect.gyroUnit,
    context,
  );
  if (!choice) {
    const peak = nearestRank(turning.peak, 0.9);
    const tooFast = peak > 2 * MAX_RADIANS || (peak > MAX_RADIANS && ratio > 2.5);
    const degrees =
      tooFast || (movement > STILL_MOVEMENT && ((turn > 2 && ratio > 5) || (turn > 0.4 && ratio > 10)));
    choice = { unit: degrees ? 'deg/s' : 'rad/s', reason: 'going by its size' };
    if (!degrees && ratio > 4 && turn > 0.05) {
      notes.warn(
        'Rotation was read as rad/s, but is large for so little movement. If it is in °/s, say so (--gyro-unit).',
      );
    }
  }
  if (feelsGravity(turning, STANDARD_GRAVITY, 0)) {
    notes.warn(
      'The columns read as rotation stay near 9.8, as gravity would. If they are gravity, map them (--column).',
    );
  }
  const factor = GYRO_UNITS[choice.unit];
  if (!accUnitKnown && turn * factor > 0.25 && ratio * factor > 1.5) {
    notes.warn(
      'Acceleration was read as m/s², but is small for so much turning. If it is in g, say so (--acc-unit).',
    );
  }
  notes.decide('gyroUnit', choice.unit, `Rotation is in ${shown(choice.unit)}, ${choice.reason}.`);
  scale(trials, 'gyro', factor);
}

function rename(trials: readonly Rows[], from: Sensor, to: Sensor): void {
  for (const { sensors } of from === to ? [] : trials) {
    if (sensors[from]) sensors[to] ??= sensors[from];
    delete sensors[from];
  }
}

/** Settles whether each accelerometer is `linear` or `total`. */
function sortOutGravity(trials: readonly Rows[], present: Sensor[], { overrides, notes }: UnitContext): void {
  const [main] = present;
  if (main === 'back' || main === 'thigh') return;
  const felt = (sensor: Sensor) => feelsGravity(survey(trials, sensor), STANDARD_GRAVITY);
  let [included, reason] = [main === 'total', 'going by its name'];
  if (overrides.gravity) [included, reason] = [overrides.gravity === 'included', 'as you said'];
  else if (main === 'acc') {
    included = felt(main);
    reason = `since its slow part ${included ? 'stays' : 'does not stay'} near 9.8 m/s²`;
  }
  const text = `Acceleration ${included ? 'includes gravity' : 'has no gravity in it'}, ${reason}.`;
  notes.decide('gravity', included ? 'included' : 'excluded', text);
  rename(trials, main, included ? 'total' : 'linear');
  // Beside a linear accelerometer, a plain one is the one with gravity.
  rename(trials, 'acc', 'total');
}

/** Brings every trial of one file to m/s² and rad/s with the standard signs, in place. */
export function convertUnits(trials: readonly Rows[], context: UnitContext): void {
  const present = SENSORS.filter((sensor) => trials.some(({ sensors }) => sensors[sensor]));
  const accUnitKnown = convertAcceleration(trials, present, context);
  if (present.includes('gyro'))
    convertRotation(trials, mainSensor(trials[0].sensors)!, accUnitKnown, context);
  sortOutGravity(trials, present, context);
}

function subtract(from: Stream, part: Stream): Stream {
  from.forEach((axis, a) => {
    for (let i = 0; i < axis.length; i++) axis[i] -= part[a][i];
  });
  return from;
}

/** A trial's sensors as a recording's streams, with gravity apart from acceleration. Works in place. */
export function streamsFrom(trial: Rows, notes: Notes): Recording['streams'] {
  const { linear, total, gyro, back, thigh } = trial.sensors;
  let [acc, gravity] = [linear, trial.sensors.gravity];
  if (total && !linear) {
    acc = gravity ? subtract(total, gravity) : total;
    gravity ??= splitGravity(trial.time, total);
  } else if (total && linear && !gravity) {
    gravity = subtract(total, linear);
    const { slow, quick } = survey([{ ...trial, sensors: { gravity } }], 'gravity');
    const strength = nearestRank(
      slow.map((level, i) => Math.hypot(level, quick[i])),
      0.5,
    );
    if (Math.abs(strength / STANDARD_GRAVITY - 1) > 0.35) {
      notes.warn(
        'The accelerations with and without gravity do not differ by 9.8 m/s², so gravity was left out.',
      );
      gravity = undefined;
    }
  }
  return Object.fromEntries(
    Object.entries({ acc, gyro, gravity, back, thigh }).filter(([, stream]) => stream),
  );
}
