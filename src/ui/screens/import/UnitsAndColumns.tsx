import { useId, useState } from 'react';
import { LIMITS } from '../../../core/base/limits';
import {
  ACC_SIGNS,
  ACC_UNITS,
  COLUMN_ROLES,
  GRAVITY_CHOICES,
  GYRO_UNITS,
  SCALE_RANGE,
  TIME_UNITS,
  type ColumnRole,
  type Overrides,
} from '../../../core/formats/overrides';
import type { ColumnChoice } from '../../../core/formats/result';
import { Field, Select } from '../../components/basic/controls';
import type { CorrectionProps } from './Naming';

const CHOICES = [
  { key: 'timeUnit', title: 'Time unit', values: Object.keys(TIME_UNITS) },
  { key: 'accUnit', title: 'Acceleration unit', values: Object.keys(ACC_UNITS) },
  { key: 'gyroUnit', title: 'Rotation unit', values: Object.keys(GYRO_UNITS) },
  { key: 'accSign', title: 'Acceleration sign', values: ACC_SIGNS },
  { key: 'gravity', title: 'Gravity', values: GRAVITY_CHOICES },
  {
    key: 'encoding',
    title: 'Text encoding',
    values: ['utf-8', 'windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk', 'euc-kr'],
  },
] as const;

const NUMBERS = [
  { key: 'accScale', title: 'Counts for 1 g', ...SCALE_RANGE },
  { key: 'gyroScale', title: 'Counts for 1 °/s', ...SCALE_RANGE },
  { key: 'rateHz', title: 'Rate (Hz)', min: 1, max: LIMITS.rateHz },
] as const;

/** A sensor has a unit or a scale, so giving one clears the other. */
const RIVALS: Partial<Record<keyof Overrides, keyof Overrides>> = {
  accUnit: 'accScale',
  accScale: 'accUnit',
  gyroUnit: 'gyroScale',
  gyroScale: 'gyroUnit',
};

const AUTOMATIC = 'automatic';
const withChoice = <Given extends object>(given: Given, key: string, value: unknown): Given =>
  Object.fromEntries(
    Object.entries({ ...given, [key]: value }).filter(([, kept]) => kept !== AUTOMATIC),
  ) as Given;

type Mapping = NonNullable<Overrides['columns']>;

function Columns({
  found,
  mapping,
  onChange,
}: {
  found: ColumnChoice;
  mapping: Mapping;
  onChange(mapping: Mapping): void;
}) {
  // Body-worn sensors are rare, and would add six fields to every file.
  const offered = (role: ColumnRole) => !/^(back|thigh)/.test(role) || role in found.roles;
  return (
    <fieldset className="field">
      <legend>Columns</legend>
      <div className="fields">
        {COLUMN_ROLES.filter(offered).map((role) => (
          <Select
            key={role}
            title={role}
            value={mapping[role] ?? AUTOMATIC}
            options={[
              [AUTOMATIC, `${found.roles[role] ?? 'None'} (auto)`],
              ['', 'None'],
              // By heading where that is unambiguous, since the files of a batch may order their columns differently.
              ...found.headings.map((heading, i, all) => {
                const clear =
                  heading !== '' &&
                  heading !== AUTOMATIC &&
                  all.indexOf(heading) === all.lastIndexOf(heading);
                return [
                  clear && Number.isNaN(Number(heading)) ? heading : `${i + 1}`,
                  heading || `Column ${i + 1}`,
                ] as const;
              }),
            ]}
            onChange={(column) => onChange(withChoice(mapping, role, column))}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function UnitsAndColumns({ batch, corrections: overrides, onChange }: CorrectionProps) {
  const id = useId();
  // As typed, since "0." is on its way to a number.
  const [typed, setTyped] = useState<Partial<Record<keyof Overrides, string>>>({});
  const set = (key: keyof Overrides, value: unknown) => {
    const rival = value === AUTOMATIC ? undefined : RIVALS[key];
    onChange(withChoice(rival ? withChoice(overrides, rival, AUTOMATIC) : overrides, key, value));
    if (rival) setTyped((before) => ({ ...before, [rival]: '' }));
  };
  const decided = (topic: string) => batch.decisions.find((decision) => decision.topic === topic)?.value;
  const automatic = (key: string) =>
    decided(key) && !(key in batch.corrections) ? `${decided(key)} (auto)` : 'Auto';
  return (
    <>
      <div className="fields">
        {CHOICES.map(({ key, title, values }) => (
          <Select
            key={key}
            title={title}
            value={overrides[key] ?? AUTOMATIC}
            options={[[AUTOMATIC, automatic(key)], ...values.map((value) => [value, value] as const)]}
            onChange={(value) => set(key, value)}
          />
        ))}
        {NUMBERS.map(({ key, title, min, max }) => (
          <Field key={key} id={id + key} title={title}>
            <input
              id={id + key}
              type="number"
              inputMode="decimal"
              placeholder={key === 'rateHz' ? 'Auto' : automatic(key)}
              min={min}
              max={max}
              step="any"
              value={typed[key] ?? overrides[key] ?? ''}
              onChange={({ target }) => {
                setTyped((before) => ({ ...before, [key]: target.value }));
                set(key, target.value === '' ? AUTOMATIC : target.valueAsNumber);
              }}
            />
          </Field>
        ))}
      </div>
      {batch.columns && (
        <Columns
          found={batch.columns}
          mapping={overrides.columns ?? {}}
          onChange={(columns) => set('columns', columns)}
        />
      )}
    </>
  );
}
