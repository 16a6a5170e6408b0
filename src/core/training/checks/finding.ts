/** Something wrong with the data. */
export interface Finding {
  kind:
    | 'duplicate'
    | 'test-in-training'
    | 'mislabelled'
    | 'gap'
    | 'low-rate'
    | 'little-data'
    | 'too-short'
    | 'no-signal';
  /** A full sentence that names the recordings. */
  message: string;
  /** Places among the recordings given; test recordings follow the training ones. */
  recordings: number[];
}
