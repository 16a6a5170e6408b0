import CRC32 from 'crc-32';
import fc from 'fast-check';
import { deflateSync, strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { doubtsAbout, movementOf } from './doubts';
import { invitationIn, linkTo, packStudy, studyIn, unpackStudy } from './link';
import { checkNewStudy, subjectKey } from './study';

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
function sealed(value) {
  const [bytes, sum] = [Buffer.from(packed(value), 'base64url'), Buffer.alloc(4)];
  sum.writeInt32BE(CRC32.buf(bytes));
  return Buffer.concat([bytes, sum]).toString('base64url');
}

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
    [sealed({ version: 3 }), 'newer Kinemark'],
    [packed({ version: 2, study: STUDY }), 'damaged'],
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

  it('opens as no study when any one character is changed', () => {
    const whole = packStudy(STUDY);
    const opened = [...whole].flatMap((own, at) =>
      [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'].filter((other) => {
        try {
          return other !== own && unpackStudy(whole.slice(0, at) + other + whole.slice(at + 1));
        } catch {
          return false;
        }
      }),
    );
    expect(opened).toEqual([]);
  });

  it('still opens as the release of link version 1 printed it, with trials too short for a new study', () => {
    const study = studyIn(
      'https://example.org/#/study/JYw7DsJADETvMrULPl06CkS3PUIUJrGQxeJFaxOKiLtjoJvPm1kwS3dthmFN0AkDyq4cy2pfQDC-SyYH1kjHY-isoeIYTgsqX6Rm--J6U7smoObRn0l974D3mRBduSa_JbiMzabUG8KjeR79MULmLha_zQc',
    );
    expect(study).toMatchObject({ name: 'Gait', seconds: 2, activities: [{ label: 'walking' }] });
    expect(() => checkNewStudy(study)).toThrow('too short to train on');
    expect(checkNewStudy({ ...study, seconds: 4 }).seconds).toBe(4);
  });

  it('is never taken for another study when it is cut short', () => {
    const whole = packStudy(STUDY);
    const cut = (length) =>
      void expect(() => unpackStudy(whole.slice(0, length))).toThrow('damaged or cut short');
    fc.assert(fc.property(fc.nat(whole.length - 4), cut), { seed: 1 });
  });
});

it('knows a code however it was copied out, and leaves names as they are', () => {
  const typed = ['P-7K30-XM1A', ' p-7k3o-xmla ', 'P7K30 XMIA', 'Philomena', 'P1'];
  expect(typed.map(subjectKey)).toEqual(['P-7K30-XM1A', 'P-7K30-XM1A', 'P-7K30-XM1A', 'Philomena', 'P1']);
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
