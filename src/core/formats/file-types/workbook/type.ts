import type { FileType } from '../file-type';
import { readWorkbook } from './read';

export const workbook: FileType = {
  extensions: ['xlsx', 'xlsm'],
  member: /^xl\/workbook\.xml$/,
  read: readWorkbook,
};
