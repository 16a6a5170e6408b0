import * as v from 'valibot';
import type { Layout } from '../../layouts/layout';
import { fileError, quoted } from '../../notes';
import type { TableContext } from '../../table/placing';
import { tableOfRows } from '../../table/records';
import type { Content } from '../file-type';
import { isFields, isRecords } from './fields';

const Axis = v.array(v.number());
const Actions = v.array(
  v.object({
    name: v.string(),
    recordings: v.array(v.object({ data: v.object({ x: Axis, y: Axis, z: Axis }) })),
  }),
);

/** It keeps no times. A micro:bit sends a sample every 20 ms. */
const layout: Layout = {
  format: 'createai',
  title: 'micro:bit CreateAI',
  match: [],
  rateHz: 50,
  accUnit: 'g',
  gravity: 'included',
};

/** A list of actions, each with its recordings. Some exports wrap the list in an object. */
export function readCreateAi(document: unknown, context: TableContext): Content | undefined {
  const list = (isFields(document) ? Object.values(document) : [document]).find(
    (value) => isRecords(value) && value.every((action) => 'recordings' in action && 'name' in action),
  );
  if (!list) return undefined;
  const checked = v.safeParse(Actions, list, { abortEarly: true });
  if (!checked.success)
    throw fileError(
      context.path,
      `"${v.getDotPath(checked.issues[0])}" is missing or is not what CreateAI writes.`,
    );
  const rows = checked.output.flatMap(({ name, recordings }, action) =>
    recordings.flatMap(({ data: { x, y, z } }, take) => {
      if (x.length !== y.length || x.length !== z.length)
        throw fileError(
          context.path,
          `the axes of recording ${take + 1} of ${quoted(name)} differ in length.`,
        );
      return x.map((_, i) => [x[i], y[i], z[i], name, `${action}.${take}`]);
    }),
  );
  const headings = ['x', 'y', 'z', 'activity', 'trial'];
  return {
    tables: [
      tableOfRows(headings, rows, (row) => row, {
        ...context,
        layout,
        sensor: undefined,
        otherSensor: undefined,
      }),
    ],
  };
}
