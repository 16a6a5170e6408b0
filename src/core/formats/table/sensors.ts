/** `linear` is acceleration without gravity, `total` is with it, and `acc` could be either. */
export const SENSORS = ['linear', 'acc', 'total', 'back', 'thigh', 'gyro', 'gravity'] as const;
export type Sensor = (typeof SENSORS)[number];

export function sensorsOf(sensors: Partial<Record<Sensor, unknown>>): Sensor[] {
  return SENSORS.filter((sensor) => sensors[sensor] !== undefined);
}

/** The sensor whose samples set the clock, or undefined if there is no accelerometer of any kind. */
export function mainSensor(sensors: Partial<Record<Sensor, unknown>>): Sensor | undefined {
  return sensorsOf(sensors).find((sensor) => sensor !== 'gyro' && sensor !== 'gravity');
}
