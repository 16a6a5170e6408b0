import { STANDARD_GRAVITY } from '../../recording/recording';
import { listed } from '../notes';
import { nearestRank } from '../signal/steps';
import type { Columns } from '../table/columns';
import { AXES } from '../table/headings';
import type { Sensor } from '../table/sensors';
import type { Claim, Claims } from './claims';
import type { Judgement } from './judge';
import type { Reading } from './readings';
import { flagFor, inWords, staysAt, type Scale } from './scales';
import { strengthOf } from './survey';
import type { Verdict } from './verdict';

const described = ({ acc, gravity }: Reading) =>
  `${inWords(acc, 'acc')} ${gravity ? 'with' : 'without'} gravity`;

/** Whether a tool's habit or a column's name was set aside. A loose one is no more than a first guess. */
const overruled = <Value>(claim: Claim<Value> | undefined, holds: (value: Value) => boolean) =>
  claim !== undefined && !claim.loose && !holds(claim.value);

function onAcceleration(
  { reading, rivals }: Verdict,
  claims: Claims,
  subject = 'Acceleration',
): string | undefined {
  const { acc, gravity } = reading;
  const read = `${subject} was read as ${described(reading)}`;
  if (acc.unproven && acc.counts) {
    return `${subject} has a steady pull of about ${acc.name}, which is 1 g in no known unit, so it was read as raw counts. To be exact, give the counts for one g (--acc-scale ${acc.name}).`;
  }
  const rival = rivals.gravity ?? rivals.acc;
  if (rival) {
    const flags = [
      ...(rival.acc.name === acc.name ? [] : [flagFor(rival.acc, 'acc')]),
      ...(rival.gravity === gravity ? [] : [`--gravity ${rival.gravity ? 'included' : 'excluded'}`]),
    ];
    return `${read}, but the motion fits another reading too. If it is in ${described(rival)}, say so (${flags.join(' ')}).`;
  }
  if (acc.unproven)
    return `${read}, which the motion cannot confirm. Give its unit or scale (--acc-unit, --acc-scale).`;
  if (
    overruled(claims.acc, ({ name }) => name === acc.name) ||
    overruled(claims.gravity, (value) => value === gravity)
  )
    return `${read}, going by the motion, though such columns usually hold something else. If that is wrong, say so (--acc-unit, --gravity).`;
  return undefined;
}

/** For motion that no reading fits, the one that was taken included. */
function onMisfit({ verdict: { reading }, claims, motion, spin }: Judgement): string | undefined {
  const { seconds } = (reading.swapped && spin) || motion;
  const median = (values: number[]) => nearestRank(values, 0.5) * reading.acc.size;
  const [slow, quick] = [median(seconds.map((one) => one.slow)), median(seconds.map((one) => one.quick))];
  if (median(seconds.map(strengthOf)) > 20 * STANDARD_GRAVITY)
    return 'Acceleration is mostly over 20 g, more than a phone can measure. Check its unit (--acc-unit, --acc-scale).';
  if (quick > 0.35 * slow || claims.gravity?.binding) return undefined;
  const fits = reading.gravity ? Math.abs(Math.log(slow / STANDARD_GRAVITY)) < 0.2 : slow < 2.5;
  if (fits) return undefined;
  return `Read as ${described(reading)}, acceleration has a steady pull of ${slow.toFixed(1)} m/s², where ${reading.gravity ? '9.8' : 'none'} is expected. Check its unit and gravity (--acc-unit, --acc-scale, --gravity).`;
}

function onRotation({ verdict: { reading, rivals }, claims }: Judgement): string | undefined {
  const { gyro } = reading;
  if (!gyro) return undefined;
  const read = `Rotation was read as ${inWords(gyro, 'gyro')}`;
  const other: Scale | undefined = rivals.gyro?.gyro;
  if (other)
    return `${read}, but the motion fits another unit too. If it is in ${inWords(other, 'gyro')}, say so (${flagFor(other, 'gyro')}).`;
  if (gyro.unproven || overruled(claims.gyro, ({ name }) => name === gyro.name))
    return `${read}, going by the motion alone. If that is wrong, give its unit or scale (--gyro-unit, --gyro-scale).`;
  return undefined;
}

function onColumns({ main, verdict, spin }: Judgement, { sensors, headings }: Columns): string | undefined {
  const { reading, rivals } = verdict;
  const { gyro } = sensors;
  if (!gyro || !reading.gyro) return undefined;
  const named = (sensor: Sensor) => listed(sensors[sensor]!.columns.map((column) => headings[column]));
  const read = `Read ${named(main)} as acceleration and ${named('gyro')} as rotation`;
  const mend = 'map the columns (--column acc_x=NAME or NUMBER)';
  if (reading.swapped && gyro.by !== 'position')
    return `${read}, against their headings, since gravity pulls on the first three. If that is wrong, ${mend}.`;
  if (rivals.swapped) return `${read}, but they could be the other way round. If so, ${mend}.`;
  if (gyro.by === 'user') return undefined;
  if (!reading.swapped && staysAt(spin!, STANDARD_GRAVITY))
    return `The columns read as rotation stay near 9.8, as gravity would. If they are gravity, map them (--column gravity_x=NAME).`;
  const order = reading.turning?.betterOrder(reading.gyro.size);
  if (order) {
    const axes = order.map(
      ({ column, sign }, axis) =>
        `${AXES[axis]} is ${sign < 0 ? 'minus ' : ''}${listed([headings[gyro.columns[column]]])}`,
    );
    return `Gravity does not turn as the gyroscope says, but would if its ${axes.join(', ')}. Check its axes, and map them (--column gyro_x=NAME).`;
  }
  if (gyro.assumedAxes)
    return `Read ${named('gyro')} as turning about x, y and z, though tools differ on which is which. If that is wrong, map them (--column gyro_x=NAME).`;
  return undefined;
}

/** A warning for each thing that the evidence leaves open, with the flag that settles it. */
export function doubtsOn(judgement: Judgement, columns: Columns): string[] {
  const { verdict, claims, companions } = judgement;
  return [
    onAcceleration(verdict, claims) ?? onMisfit(judgement),
    ...companions.map((one) =>
      onAcceleration(
        one.verdict,
        one.claims,
        one.sensor === 'gravity' ? 'Gravity' : 'The second accelerometer',
      ),
    ),
    onRotation(judgement),
    onColumns(judgement, columns),
  ].filter((doubt) => doubt !== undefined);
}
