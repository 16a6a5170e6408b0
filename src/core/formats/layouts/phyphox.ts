import type { Layout } from './layout';

export const phyphox: Layout = {
  format: 'phyphox',
  title: 'phyphox',
  match: { header: /^times,((linear)?acceleration)?xms2,/ },
};
