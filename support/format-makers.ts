// Made-up motion that obeys physics, and containers to put it in, for the tests of reading.
import { STANDARD_GRAVITY } from '../src/core/recording/recording';
import { zipOf } from './format-samples';

export interface Swing {
  /** The axis that the device turns about, and where gravity points at first. Neither need have a length of 1. */
  axis: number[];
  down: number[];
  /** The largest angle, in radians, and the largest push, in m/s². */
  angle: number;
  push: number;
  hz: number;
}

export const STRIDE: Swing = { axis: [1, 0.4, 0.2], down: [0.1, 1, 0.5], angle: 0.35, push: 3, hz: 0.9 };

const unit = (vector: number[]) => vector.map((value) => value / Math.hypot(...vector));

/** A device that swings to and fro and is pushed about, in m/s² and rad/s. Gravity turns as the gyroscope says. */
export function swingAt(seconds: number, { axis, down, angle, push, hz }: Swing = STRIDE) {
  const [k, g, phase] = [unit(axis), unit(down), 2 * Math.PI * hz * seconds];
  const turned = -angle * Math.sin(phase);
  const along = k[0] * g[0] + k[1] * g[1] + k[2] * g[2];
  const gravity = g.map((value, i) => {
    const across = k[(i + 1) % 3] * g[(i + 2) % 3] - k[(i + 2) % 3] * g[(i + 1) % 3];
    const [cos, sin] = [Math.cos(turned), Math.sin(turned)];
    return STANDARD_GRAVITY * (value * cos + across * sin + k[i] * along * (1 - cos));
  });
  const linear = [0.5, 1, 0.6].map((share, i) => push * share * Math.sin((2 + (i % 2)) * phase + 2 * i));
  return {
    linear,
    gravity,
    total: linear.map((value, i) => value + gravity[i]),
    gyro: k.map((value) => value * angle * 2 * Math.PI * hz * Math.cos(phase)),
  };
}

/** A sheet's rows, as they stand inside `sheetData`. Cells have no addresses, which the format allows. */
export function sheetXml(rows: (string | number)[][]): string {
  const cell = (value: string | number) =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
}

export const sheetOfCsv = (csv: string) =>
  sheetXml(
    csv
      .trim()
      .split('\n')
      .map((line) => line.split(',').map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)))),
  );

/** An .xlsx file with these sheets, by their names. */
export function workbookOf(sheets: Record<string, string>, level: 0 | 6 = 6): Uint8Array {
  const schema = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const each = (tag: (name: string, i: number) => string) => names.map(tag).join('');
  return zipOf(
    {
      'xl/workbook.xml': `<workbook xmlns:r="${schema}"><sheets>${each((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="${schema}/worksheet" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
      ...Object.fromEntries(
        names.map((name, i) => [
          `xl/worksheets/${i}.xml`,
          `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
        ]),
      ),
    },
    level,
  );
}
