import type { Advice } from "../text/advice.js";
import { InputError } from "../text/input-error.js";

/** One of several files of an import. Notes and errors give its name back as their `file`. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** A text that was given alone has no name. */
export type Source = Pick<NamedText, "text"> & Partial<NamedText>;

export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** An error that knows which of several texts it is about. */
export class PlacedError extends InputError {
  readonly file?: string;

  constructor(fact: string, { file, line }: Place = {}, advice?: Advice) {
    super(fact, line, advice);
    this.file = file;
  }
}

/** Runs some work on one text, and gives its errors that text's name. */
export function inText<Result>(file: string | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError && error.constructor === InputError && file !== undefined) {
      throw new PlacedError(error.fact, { file, line: error.line }, error.advice);
    }
    throw error;
  }
}
