import { useEffect, useRef, useState } from 'react';
import type { Vector } from '../../../core/recording/recording';
import { capabilities } from '../../../platform/capabilities';
import { Disclosure } from '../../components/basic/Disclosure';
import { Facts } from '../../components/basic/pairs';
import { Card } from '../../components/basic/Screen';
import { LivePlots } from '../../components/sensing/LivePlots';
import { SensorWarnings, SourceBar } from '../../components/sensing/source';
import { stopLive } from '../../stores/live';
import { listenToMotion, recent } from '../../stores/motion';
import { useOffline } from '../../stores/offline';

const STEADY_SECONDS = 5;

const OFFLINE = {
  unknown: 'Not yet',
  fetching: 'Not yet',
  stored: 'Yes',
  held: 'Until this page closes',
  'online-only': 'No',
};

const spelled = (vector: Vector | undefined, unit: string) =>
  vector ? `${vector.map((value) => value.toFixed(2)).join(', ')} ${unit}` : 'None';

function measure(): [string, string][] {
  const samples = recent.last(STEADY_SECONDS);
  const largest = (values: number[]) => values.reduce((a, b) => Math.max(a, b), 0);
  const pauses = samples.slice(1).map((sample, i) => sample.time - samples[i].time);
  const rounded = samples.every(({ acc }) =>
    acc?.every((value) => Math.abs(10 * value - Math.round(10 * value)) < 1e-4),
  );
  const { acc, gyro, gravity } = recent.latest ?? {};
  return [
    ['Sample rate', `${recent.rateHz().toFixed(1)} Hz`],
    ['Longest pause', `${Math.round(1000 * largest(pauses))} ms in ${STEADY_SECONDS} s`],
    ['Rounding', rounded ? 'To 0.1 m/s²' : 'None seen'],
    ['Acceleration', spelled(acc, 'm/s²')],
    ['Rotation', spelled(gyro, 'rad/s')],
    ['Gravity', spelled(gravity, 'm/s²')],
  ];
}

function Readings() {
  const [items, setItems] = useState(measure);
  useEffect(() => {
    const timer = setInterval(() => setItems(measure()), 500);
    return () => clearInterval(timer);
  }, []);
  return (
    <>
      <SourceBar steerable onLeave={stopLive} />
      <SensorWarnings />
      <LivePlots />
      <Facts items={items} />
      <p className="help">Lying face up, a phone should show a gravity near 0, 0, +9.8.</p>
    </>
  );
}

/** What this very phone delivers, and what its browser can do. */
export function Diagnostics() {
  const app = useOffline((offline) => offline.app);
  const test = useRef<AbortController>(null);
  const [flowing, setFlowing] = useState(false);
  useEffect(() => () => test.current?.abort(), []);
  const stop = () => {
    test.current?.abort();
    setFlowing(false);
  };
  const start = async () => {
    stop();
    const mine = (test.current = new AbortController());
    if (await listenToMotion(() => undefined, mine.signal)) setFlowing(true);
    else mine.abort();
  };
  return (
    <Card title="Sensors">
      {flowing && <Readings />}
      <button className="button" onClick={flowing ? stop : () => void start()}>
        {flowing ? 'Stop the test' : 'Test the sensors'}
      </button>
      <Disclosure title="Diagnostics">
        <Facts items={[['Ready offline', OFFLINE[app]], ...capabilities()]} />
      </Disclosure>
    </Card>
  );
}
