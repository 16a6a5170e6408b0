import type { Layout } from './layout';

export const physicsToolbox: Layout = {
  format: 'physics-toolbox',
  title: 'Physics Toolbox',
  match: { header: /(^|,)gfx/ },
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  opensWithZeros: true,
  // Android heads the total TgF. A file of several sensors has no total, and there a date is a hint of an iPhone.
  details: ({ headings, rows }) => {
    if (headings.some((heading) => /^gFTotal/i.test(heading))) return { sign: 'ios' };
    const dated = /^\d{4}-\d\d-\d\d/.test(rows[0]?.[0] ?? '') && !headings.includes('TgF');
    return dated ? { signInDoubt: 'Physics Toolbox does not say here whether this is from an iPhone' } : {};
  },
};
