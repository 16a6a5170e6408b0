import type { FileType } from '../file-type';
import { readCbor } from './read';

export const cbor: FileType = {
  extensions: ['cbor'],
  // A map whose first key is one of Edge Impulse's.
  opening: /^(\xd9\xd9\xf7)?[\xa1-\xb7\xbf](iprotected|gpayload|isignature)/,
  read: readCbor,
};
