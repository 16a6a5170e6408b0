import type { FileType } from './file-type';

const AS_CSV = 'Save it as CSV, and read that.';
const kind = (
  extensions: string,
  what: string,
  advice: string,
  more?: Pick<FileType, 'opening' | 'member'>,
) => ({
  extensions: extensions.split(' ').filter(Boolean),
  refusal: `it is ${what}. ${advice}`,
  ...more,
});

/** Files that may hold motion and that we do not read. Each is named, with the way to one that we do. */
export const UNREADABLE: readonly FileType[] = [
  kind(
    '',
    'a Git LFS pointer, not the data that it stands for',
    'Fetch that with "git lfs pull", or download the raw file.',
    {
      opening: /^version https:\/\/git-lfs\./,
    },
  ),
  kind('', 'a web page', 'If it came from GitHub or the like, download the raw file.', {
    opening: /^\s*<(!doctype html|html)\b(?![^]*(<table|excel))/i,
  }),
  kind(
    'xls',
    'an Excel 97 workbook (.xls), as some releases of phyphox export, or a workbook with a password',
    'In phyphox, export as "CSV (Comma, decimal point)". In a spreadsheet, save it as .xlsx or CSV.',
    // eslint-disable-next-line no-control-regex
    { opening: /^\xd0\xcf\x11\xe0/ },
  ),
  kind('ods xlsb numbers', 'a workbook of a kind that Kinemark does not open', 'Save it as .xlsx or CSV.', {
    member: /^(xl\/workbook\.bin|content\.xml|Index\/Document\.iwa)$/,
  }),
  kind(
    'gt3x',
    "an ActiGraph .gt3x, the device's own binary file",
    'In ActiLife, export the raw data as CSV.',
    {
      member: /^(log|activity)\.bin$/,
    },
  ),
  kind(
    'agd',
    'an ActiGraph .agd, which holds counts and no raw motion',
    'In ActiLife, export the raw data as CSV.',
  ),
  kind('cwa', "an Axivity .cwa, the device's own binary file", 'In OmGui, export it as raw CSV.'),
  kind('', "a GENEActiv .bin, the device's own file", 'In its PC software, convert it to CSV.', {
    opening: /^Device Identity\s/,
  }),
  kind('mtb', 'an Xsens .mtb, a binary log', 'In MT Manager, export it as ASCII text.'),
  kind('fit', "a FIT file, a sports watch's binary log", 'If it holds raw motion, convert that to CSV.'),
  kind('mat', 'a MATLAB file', 'Write its table as CSV, with writetimetable or writematrix.', {
    opening: /^MATLAB \d\.\d MAT-file/,
  }),
  kind('npy npz pkl pickle', 'a Python data file', AS_CSV, { opening: /^\x93NUMPY/ }),
  kind('h5 hdf5 parquet feather', 'a binary table', AS_CSV, { opening: /^(\x89HDF|PAR1|ARROW1)/ }),
  kind('sqlite sqlite3', 'an SQLite database', 'Export it as CSV.', { opening: /^SQLite format 3/ }),
  kind('tar tgz 7z rar bz2 xz zst', 'an archive of a kind that Kinemark does not open', 'Unpack it first.', {
    opening: /^([^]{257}ustar|7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ)/,
  }),
  kind(
    'bin',
    "a binary file in some device's own format",
    'Export it as CSV with the software that came with the device.',
  ),
  kind(
    'jsonl ndjson arff',
    'text of a kind that Kinemark does not look for in a folder',
    'If it is a table, give it by name or end its name in .csv.',
  ),
];
