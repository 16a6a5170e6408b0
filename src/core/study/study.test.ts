import fc from 'fast-check';
import { deflateSync, strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { doubtsAbout, movementOf } from './doubts';
import { invitationIn, linkTo, packStudy, studyIn, unpackStudy } from './link';

const STUDY = {
  id: 'AB12CD34',
  name: '<b>歩く</b> & co',
  activities: [{ label: '__proto__', instruction: '=1+1' }],
  trials: 2,
  seconds: 5,
  position: '',
  consent: 'One.\n\nTwo.',
};
const packed = (value) => Buffer.from(deflateSync(strToU8(JSON.stringify(value)))).toString('base64url');
const changed = (change) => packed({ version: 1, ...STUDY, ...change });

describe('a link', () => {
  it('brings back its study and any token', () => {
    const [study, token] = [packStudy(STUDY), 'a/b%41#?'];
    const link = new URL(linkTo('https://example.org/app/#/old', { study, token })).href;
    expect([studyIn(link), invitationIn(link).token]).toEqual([STUDY, token]);
    expect(invitationIn(linkTo('https://example.org/', { token }))).toEqual({ token });
  });

  it('cannot name an address, or hide controls in its text', () => {
    expect(unpackStudy(changed({ collector: 'https://example.org/', name: 'a\x1b\u202eb' }))).toEqual({
      ...STUDY,
      name: 'a b',
    });
  });

  it.each([
    [changed({ version: 2 }), 'newer Kinemark'],
    [changed({ trials: 1e9 }), 'from 1 to 100'],
    [changed({ seconds: '5' }), 'seconds of a trial'],
    [changed({ activities: [] }), 'needs an activity'],
    [changed({ activities: [null] }), 'is missing'],
    [changed({ activities: [{ label: 'Unknown', instruction: '' }] }), 'called "unknown"'],
    [changed({ activities: ['a', 'A '].map((label) => ({ label, instruction: '' })) }), 'the same name'],
    [changed({ consent: 'a'.repeat(5e6) }), '16 KB'],
    [packed(null), 'damaged'],
    ['%%%', 'damaged'],
  ])('is refused with its cause (%#)', (text, cause) => expect(() => unpackStudy(text)).toThrow(cause));

  it('is never taken for another study when it is cut short', () => {
    const whole = packStudy(STUDY);
    const cut = (length) =>
      void expect(() => unpackStudy(whole.slice(0, length))).toThrow('damaged or cut short');
    fc.assert(fc.property(fc.nat(whole.length - 4), cut), { seed: 1 });
  });
});

describe('a trial', () => {
  const doubts = (activity, label, more = {}) =>
    doubtsAbout(
      { label, seconds: 10, gaps: 0, movement: movementOf(madeUpRecording(activity)), ...more },
      10,
    );

  it('is doubted when it is short, has a gap, or lies still through an activity that moves', () => {
    expect(doubts('walking', 'walking')).toEqual([]);
    expect(doubts('walking', 'walking', { seconds: 6, gaps: 1 })).toEqual(['short', 'gappy']);
    expect(doubts('still', 'walking')).toEqual(['motionless']);
    expect(doubts('still', 'sitting down')).toEqual([]);
  });

  it('has its movement measured within its trim', () => {
    const acc = [
      [9, 1, -1, 9],
      [0, 0, 0, 0],
      [5, 5, 5, 5],
    ].map((axis) => Float64Array.from(axis));
    expect(
      movementOf({ time: Float64Array.of(0, 1, 2, 3), streams: { acc }, trim: { start: 1, end: 2 } }),
    ).toBe(1);
  });
});
