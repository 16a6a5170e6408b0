import { opensAsZip } from '../../archive/unzip';
import { fileError, NotMotionError } from '../../notes';
import { isBinary, openingOf, wholeOf } from '../../text/text';
import { onDemand, type Reader } from '../file-type';
import { checkedCopy, checkWorkbookSize } from './check';
import { csvSheet, hasNumbers } from './sheet';

export const readWorkbook: Reader = async (file, { path }) => {
  const { size, chunks } = file.entry;
  const damaged = () =>
    fileError(path, 'it is damaged, or is no workbook. Save it as CSV, if a spreadsheet opens it.');
  if (!opensAsZip(file.head)) {
    if (isBinary(openingOf(file.head))) throw damaged();
    // Some programs write plain text and call it a workbook.
    return { sheets: [{ name: '', size, chunks }] };
  }
  checkWorkbookSize(size, path);
  const copy = await checkedCopy(await wholeOf(file, (bytes) => checkWorkbookSize(bytes, path)), path);
  const library = await onDemand(path, import('read-excel-file/universal'));
  const sheets = await library.default(copy).catch(() => Promise.reject(damaged()));
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw new NotMotionError(path, 'the workbook is empty.');
  const numeric = filled.filter(({ data }) => hasNumbers(data));
  const chosen = numeric.length > 0 ? numeric : filled.slice(0, 1);
  return { sheets: chosen.map(({ sheet, data }) => csvSheet(sheet, data)) };
};
