/** A fault in a file or an argument that ends the work at once. Hosts show its message and never its stack. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    /** Counts from 1. */
    readonly line?: number,
  ) {
    super(message);
  }
}
