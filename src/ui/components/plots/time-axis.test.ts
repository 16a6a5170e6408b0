import { afterEach, describe, expect, it, vi } from 'vitest';
import { timeAxisOf } from './time-axis';

const HOURS = 4.4 * 3600;
const whole = { start: 0, end: HOURS };
const texts = (axis, view, most = 6) => axis.ticks(view, most).map(({ text }) => text);
const from = (time, more = {}) => timeAxisOf(HOURS, { format: '', startedAt: Date.parse(time), ...more });

afterEach(() => vi.unstubAllEnvs());

describe('a time axis', () => {
  it('has round ticks on the clock of its file', () => {
    const axis = from('2026-01-05T21:47:13+05:30', { utcOffsetMinutes: 330 });
    expect(texts(axis, whole)).toEqual(['22:00', '23:00', '00:00', '01:00', '02:00']);
    expect(axis.ticks(whole, 6)[0].seconds).toBe(12 * 60 + 47);
    expect(texts(axis, { start: 0, end: 50 }, 4)).toEqual(['21:47:15', '21:47:30', '21:47:45', '21:48:00']);
  });

  it('reads a time as it shows one, past midnight too', () => {
    const axis = from('2026-01-05T23:00:00Z', { utcOffsetMinutes: 0 });
    expect(['23:30', '0:15:30,5', ' 01:00 ', '22:59'].map((text) => axis.parse(text, 0))).toEqual([
      1800, 4530.5, 7200, -60,
    ]);
    expect(['', '90', '12:75', '25:00', 'noon'].map((text) => axis.parse(text, 0))).toEqual(
      Array(5).fill(NaN),
    );
    expect(axis.format(3599.97)).toBe('00:00:00');
  });

  it('follows this device through a change of daylight saving', () => {
    vi.stubEnv('TZ', 'Europe/Amsterdam');
    const axis = from('2026-10-25T00:30:00+02:00');
    expect(texts(axis, whole)).toEqual(['01:00', '02:00', '02:00', '03:00']);
    expect([0, HOURS].map((near) => axis.parse('02:30', near))).toEqual([7200, 10_800]);
  });

  it('counts from the start where there is no clock, and in seconds in a trial', () => {
    expect(texts(timeAxisOf(2400), { start: 0, end: 2400 }, 4)).toEqual([
      '0:00',
      '10:00',
      '20:00',
      '30:00',
      '40:00',
    ]);
    expect([timeAxisOf(HOURS).format(3725.5), timeAxisOf(HOURS).parse('1:02:05.5', 0)]).toEqual([
      '1:02:05.5',
      3725.5,
    ]);
    expect(texts(timeAxisOf(10, { format: '', startedAt: 5 }), { start: 0, end: 10 }, 3)).toEqual([
      '0 s',
      '5 s',
      '10 s',
    ]);
  });
});
