import { STANDARD_GRAVITY } from '../../recording/recording';
import type { AccSign } from '../overrides';
import { SENSORS, type Sensor } from '../table/sensors';
import { claimsOn, claimsOnCompanion, type Claims, type Sayers } from './claims';
import { weighReadings, type Anchor } from './readings';
import { staysAt } from './scales';
import { awakeParts } from './sleep';
import { excerptsOf, survey, type Samples, type Survey } from './survey';
import { breakTies, verdictOn, type Settled, type Topic, type Verdict } from './verdict';

/** A gyroscope that stays under this is as good as still, even in rad/s. */
const STILL_GYRO = 0.03;

export interface Judgement {
  main: Sensor;
  claims: Claims;
  verdict: Verdict;
  /** The sign that acceleration and gravity have in the file. Motion cannot tell it. */
  sign: AccSign;
  /** Of the accelerometer's columns and the gyroscope's. */
  motion: Survey;
  spin?: Survey;
  /** Gravity, and accelerometers beside the main one. */
  companions: { sensor: Sensor; claims: Claims; verdict: Verdict }[];
  /** The verdict, given what other files of the layout have settled. */
  among(others: readonly Settled[]): Verdict;
}

export const sensorsIn = (trials: readonly Samples[]) =>
  SENSORS.filter((sensor) => trials.some(({ sensors }) => sensors[sensor]));

/** Gravity on its own shows at a glance that a unit is right, and then no other need be weighed. */
function confirmed({ acc, ...rest }: Claims, motion: Survey): Claims {
  return {
    ...rest,
    acc: acc && staysAt(motion, STANDARD_GRAVITY / acc.value.size) ? { ...acc, weight: Infinity } : acc,
  };
}

/** Weighs every reading of one file's trials against physics and against what is said of it. It changes nothing. */
export function judge(trials: readonly Samples[], sayers: Sayers): Judgement {
  const awakeIn = (sensor: Sensor) => excerptsOf(awakeParts(trials, sensor));
  const present = sensorsIn(trials);
  const [main, ...beside] = present.filter((sensor) => sensor !== 'gyro');
  // Gravity comes last, and so is the anchor if it is there.
  let anchor: Anchor | undefined;
  const companions = beside.map((sensor) => {
    const awake = awakeIn(sensor);
    const subject = { excerpts: awake, main: sensor, motion: survey(awake, sensor) };
    const claims = confirmed(claimsOnCompanion(sensor, sayers), subject.motion);
    const verdict = verdictOn(weighReadings(subject, claims), () => true);
    if (sensor !== 'back' && sensor !== 'thigh') anchor = { sensor, scale: verdict.reading.acc };
    return { sensor, claims, verdict };
  });

  const claims = claimsOn(main, sayers);
  const excerpts = awakeIn(main);
  const hasGyro = present.includes('gyro');
  const spin = hasGyro ? survey(excerpts, 'gyro') : undefined;
  const motion = survey(excerpts, main);
  const readings = weighReadings({ excerpts, main, motion, spin, anchor }, claims);
  const spins = (spin?.strength ?? 0) > STILL_GYRO;
  const matters = (topic: Topic) => (topic === 'gyro' ? spins : topic !== 'swapped' || hasGyro);
  const verdict = verdictOn(readings, matters);
  const { sign: usual } = sayers.facts;
  const ios = usual === 'ios' || (usual === 'ios-in-g' && verdict.reading.acc.name === 'g');
  const sign = sayers.overrides.accSign ?? (ios ? 'ios' : 'w3c');
  return {
    main,
    claims,
    verdict,
    sign,
    motion,
    spin,
    companions,
    among: (others) => breakTies(readings, verdict, others, matters),
  };
}
