import type { ReportTable } from '../evaluation/report/tables';
import { writeTable, type Cell } from '../formats/csv';
import { activitiesOf, type Summary } from './summary';

type Totals = Summary['days' | 'hours'][number];

export const secondsOf = ({ seconds }: Pick<Totals, 'seconds'>, activity: string) =>
  Object.hasOwn(seconds, activity) ? seconds[activity] : 0;

/** What a day is called: its date, or its place in a recording that has no clock. */
export const dayName = ({ date, recording, elapsedSeconds = 0 }: Summary['days'][number]) =>
  date ?? `${recording}, day ${elapsedSeconds / 86_400 + 1}`;

/** Minutes of each activity on each day, for people to read. */
export function daysTable(summary: Summary): ReportTable {
  const activities = activitiesOf(summary);
  const named = summary.days.some(({ subject }) => subject !== null);
  const minutes = (seconds: number) => Number((seconds / 60).toFixed(1));
  return {
    id: 'days',
    title: 'Minutes and steps of each day',
    headings: [...(named ? ['Person'] : []), 'Day', ...activities, 'No data', 'Steps'],
    rows: summary.days.map((day) => [
      ...(named ? [day.subject ?? ''] : []),
      dayName(day),
      ...activities.map((activity) => minutes(secondsOf(day, activity))),
      minutes(day.missingSeconds),
      day.steps,
    ]),
  };
}

/** A row for each day, hour or bout. An activity's column ends in `_seconds`, and is told from any other by its start. */
export function summaryTables(summary: Summary): { name: string; text: string }[] {
  const activities = activitiesOf(summary).sort();
  const last = ['recording', 'elapsed_seconds'];
  const place = ({ recording, elapsedSeconds }: Pick<Totals, 'recording' | 'elapsedSeconds'>) => [
    recording ?? null,
    elapsedSeconds ?? null,
  ];
  const headingOf = (activity: string) =>
    `${/^_*(missing|elapsed)$/.test(activity) ? '_' : ''}${activity}_seconds`;
  const totals = <Row extends Totals>(when: string, rows: Row[], timeOf: (row: Row) => Cell) =>
    writeTable([
      ['subject', when, ...activities.map(headingOf), 'missing_seconds', 'steps', ...last],
      ...rows.map((row) => [
        row.subject,
        timeOf(row),
        ...activities.map((activity) => secondsOf(row, activity)),
        row.missingSeconds,
        row.steps,
        ...place(row),
      ]),
    ]);
  const bouts = writeTable([
    ['subject', 'start', 'end', 'activity', 'seconds', 'steps', 'cadence', ...last],
    ...summary.bouts.map((bout) => [
      bout.subject,
      bout.start,
      bout.end,
      bout.activity,
      bout.durationSeconds,
      bout.steps,
      bout.cadence,
      ...place(bout),
    ]),
  ]);
  return [
    { name: 'days.csv', text: totals('date', summary.days, ({ date }) => date) },
    { name: 'hours.csv', text: totals('start', summary.hours, ({ start }) => start) },
    { name: 'bouts.csv', text: bouts },
  ];
}
