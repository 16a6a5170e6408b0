import { STANDARD_GRAVITY } from '../../recording/recording';
import { listed, type Notes } from '../notes';
import { describeColumns, type Columns } from '../table/columns';
import { staysAt } from './scales';
import { excerptsOf, survey, type Samples } from './survey';

/** `gx` is a gyroscope in most files and gravity in some, where it keeps the length of 1 g. Works in place. */
export function sortOutVagueColumns(trials: readonly Samples[], columns: Columns, notes: Notes): void {
  const { sensors, headings } = columns;
  if (sensors.gyro?.by !== 'vague' || sensors.gyro.unit || sensors.gravity) return;
  const measured = survey(excerptsOf(trials), 'gyro');
  if (![STANDARD_GRAVITY, 1].some((length) => staysAt(measured, length))) return;
  const named = listed(sensors.gyro.columns.map((column) => headings[column]));
  notes.warn(
    `Read ${named} as gravity, since they keep its length. If they are rotation, map them (--column gyro_x=NAME).`,
  );
  for (const held of [sensors, ...trials.map((trial) => trial.sensors)]) {
    if (held.gyro) Object.assign(held, { gravity: held.gyro });
    delete held.gyro;
  }
  notes.columns = describeColumns(columns);
}
