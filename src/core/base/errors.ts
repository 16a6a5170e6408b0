/**
 * A fault in what the user gave us, as opposed to a fault in Kinemark. Its message is written for a person
 * and is shown as it is, with no stack trace.
 */
export class InputError extends Error {
  override name = 'InputError';
}

/** Tests the name, because an error that has crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}
