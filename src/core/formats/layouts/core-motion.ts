import type { Layout, Look } from './layout';

function hasGravityInG({ headings, rows }: Look): boolean {
  const cells = headings.flatMap((heading, column) =>
    /^gravity.?[xyz]/i.test(heading) ? Number(rows[0]?.[column]) : [],
  );
  return Math.abs(Math.hypot(...cells) - 1) < 0.05;
}

/** People's own iPhone apps keep Core Motion's names and its g. Most keep its sign too, but nothing says so. */
export const coreMotion: Layout = {
  format: 'plain-csv',
  title: 'plain CSV',
  match: { header: /(^|,)useracc[a-z]*x/, when: hasGravityInG },
  signInDoubt: 'Its columns are named as on iOS, but nothing says which sign they have',
};
