import type { Facts } from '../layouts/layout';
import type { Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { Columns } from '../table/columns';
import type { Claim } from './claims';
import { doubtsOn } from './doubts';
import type { Judgement } from './judge';
import { inWords, type Scale } from './scales';
import type { Topic } from './verdict';

export interface Setting {
  columns: Columns;
  facts: Facts;
  overrides: Overrides;
}

/** Notes what was decided and why, and warns of whatever is left in doubt. */
export function explain(judgement: Judgement, setting: Setting, notes: Notes): void {
  const { main, claims, verdict, companions, sign } = judgement;
  const { acc, gyro, gravity } = verdict.reading;
  const { facts, overrides } = setting;
  const reason = (topic: Topic, claimed: string | false | undefined, otherwise: string) =>
    claimed || (verdict.swayed.includes(topic) ? 'as in the other files of its kind' : otherwise);
  const claimed = (claim: Claim<Scale> | undefined, { name }: Scale) =>
    claim?.value.name === name && claim.reason;

  const felt =
    gravity || companions.length > 0 ? 'going by the pull of gravity' : 'as nothing says otherwise';
  notes.decide(
    acc.counts ? 'accScale' : 'accUnit',
    acc.name,
    `Acceleration is in ${inWords(acc, 'acc')}, ${reason('acc', claimed(claims.acc, acc), felt)}.`,
  );
  if (sign === 'ios' || overrides.accSign) {
    const why = overrides.accSign ? 'as you said' : `as ${facts.title} has it`;
    const text =
      sign === 'ios'
        ? `Its sign is that of iOS, ${why}, and was turned to the standard.`
        : `Its sign is the standard one, ${why}.`;
    notes.decide('accSign', sign, text);
  }
  if (gyro) {
    notes.decide(
      gyro.counts ? 'gyroScale' : 'gyroUnit',
      gyro.name,
      `Rotation is in ${inWords(gyro, 'gyro')}, ${reason('gyro', claimed(claims.gyro, gyro), 'going by how the device moves')}.`,
    );
  }
  if (main !== 'back' && main !== 'thigh') {
    const seen = `since its slow part ${gravity ? 'stays' : 'does not stay'} near 9.8 m/s²`;
    const why = reason('gravity', claims.gravity?.value === gravity && claims.gravity.reason, seen);
    notes.decide(
      'gravity',
      gravity ? 'included' : 'excluded',
      `Acceleration ${gravity ? 'includes gravity' : 'has no gravity in it'}, ${why}.`,
    );
  }

  if (facts.trust !== 'certain') for (const doubt of doubtsOn(judgement, setting.columns)) notes.warn(doubt);
  if (facts.signInDoubt && !overrides.accSign) {
    notes.warn(
      `${facts.signInDoubt}, so the signs were left as they are. If acceleration has the sign of iOS, say so (--acc-sign ios).`,
    );
  }
  if (facts.caution && overrides.label === undefined && !overrides.columns?.activity)
    notes.warn(facts.caution);
}
