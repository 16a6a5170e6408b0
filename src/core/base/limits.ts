const MIB = 2 ** 20;

/** Input past any of these is refused at once. Below them, time and memory grow linearly. */
export const LIMITS = {
  recordingSeconds: 24 * 3600,
  /** For labelling and summing up on the command line, which keep no samples. */
  longRecordingSeconds: 31 * 24 * 3600,
  rateHz: 2000,
  unpackedBytes: 4096 * MIB,
  entries: 50_000,
  zipDepth: 2,
  columns: 512,
  lineBytes: MIB,
  jsonBytes: 400 * MIB,
  jsonDepth: 64,
  workbookBytes: 256 * MIB,
  workbookCells: 20_000_000,
  labels: 100,
  labelCharacters: 80,
  intervals: 100_000,
  studyBytes: 16 * 1024,
  uploadBytes: 64 * MIB,
  uploadUnpackedBytes: 256 * MIB,
  eventRequestBytes: 64 * 1024,
  eventsASecond: 200,
  subscribers: 100,
  commandsRunning: 8,
} as const;
