import { counted } from '../../../core/base/wording';
import { groupBy, sum } from '../../../core/math/arrays';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import { totalOf } from '../../../core/recording/stretches';
import { capitalised, duration, grouped } from '../../format';
import { Facts, Stats } from '../basic/pairs';
import { ActivityBars } from '../recordings/activity';
import type { Contents } from './runs';

type Pair = [name: string, value: string];

/** The time in each activity, and whichever counts there are. */
export function Totals({ stretches, gestures }: Contents) {
  const times = secondsByLabel(stretches);
  const sets = stretches.filter(({ repetitions }) => repetitions);
  const counts = {
    Steps: totalOf(stretches, 'steps'),
    Jumps: totalOf(stretches, 'jumps'),
    [sets.length === 1 ? 'Set' : 'Sets']: sets.length,
  };
  const facts = [
    ...[...groupBy(sets, ({ label }) => label)].map(([label, own]): Pair => [
      capitalised(label),
      `${grouped(totalOf(own, 'repetitions'))} in ${counted(own.length, 'set')}`,
    ]),
    ...[...groupBy(gestures, ({ label }) => label)].map(([label, own]): Pair => [
      `${capitalised(label)} gesture`,
      counted(own.length, 'time'),
    ]),
  ];
  return (
    <>
      <Stats
        items={[
          ['Time', duration(sum(times.map(([, seconds]) => seconds)))],
          ...Object.entries(counts).flatMap(([name, count]): Pair[] =>
            count > 0 ? [[name, grouped(count)]] : [],
          ),
        ]}
      />
      {times.length > 0 && (
        <ActivityBars
          title="Time in each activity"
          bars={times.map(([label, seconds]) => ({
            label,
            share: seconds / times[0][1],
            value: duration(seconds),
          }))}
        />
      )}
      {facts.length > 0 && <Facts items={facts} />}
    </>
  );
}
