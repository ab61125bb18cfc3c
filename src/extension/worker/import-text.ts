import { type Ambiguities, type ImportOptions, readNetwork } from "../../formats/import.js";
import { print } from "../../language/print.js";
import { decode } from "../../text/encoding.js";
import { InputError } from "../../text/input-error.js";

export interface ImportRequest {
  readonly bytes: Uint8Array;
  readonly file: string;
  readonly options: ImportOptions;
}

export interface ImportedText {
  /** Under a comment that says what was assumed. */
  readonly text: string;
  readonly warnings: readonly string[];
  readonly ambiguities: Ambiguities;
  /** Why the likely weights cannot be used. Then `ambiguities` lists the other fields, and there is no text. */
  readonly weightFault?: string;
}

/** The editor has no flags, and asks its own questions. So it shows the fact of a note or an error, never the message. */
export function importText(request: ImportRequest): ImportedText {
  try {
    return convert(request);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.fact, error.line) : error;
  }
}

function convert({ bytes, file, options }: ImportRequest): ImportedText {
  const decoded = decode(bytes);
  try {
    const { network, notes, ambiguities } = readNetwork(decoded.text, options);
    const comments = [`Imported from ${file}.`];
    if (decoded.note) {
      comments.push(decoded.note);
    }
    comments.push(...notes.map(({ fact }) => fact));
    comments.push('Add a target, such as `path A -> B -> C`, and run "ISPP: Solve".');
    const warnings = notes.filter(({ severity }) => severity === "warning").map(({ fact }) => fact);
    return { text: print(network, comments), warnings, ambiguities };
  } catch (error) {
    if (!(error instanceof InputError) || error.advice?.option !== "weight") {
      throw error;
    }
    // Read on without weights, to learn whether the direction must be asked for too.
    const { direction } = readNetwork(decoded.text, { ...options, weight: "none" }).ambiguities;
    return {
      text: "",
      warnings: [],
      ambiguities: { direction, weightFields: error.advice.fields ?? [] },
      weightFault: `Line ${error.line}: ${error.fact}`,
    };
  }
}
