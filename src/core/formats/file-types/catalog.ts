import { cbor } from './cbor/type';
import type { FileType } from './file-type';
import { json } from './json/type';
import { table } from './table/type';
import { UNREADABLE } from './unreadable';
import { workbook } from './workbook/type';

/** The first that fits a file is its type. */
export const FILE_TYPES: readonly FileType[] = [json, cbor, workbook, table, ...UNREADABLE];
