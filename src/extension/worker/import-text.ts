import { type Imported, type ImportOptions, readNetwork } from "../../formats/import.js";
import { WeightError } from "../../formats/weights.js";
import { print } from "../../language/print.js";
import { decode } from "../../text/encoding.js";

export interface ImportedText {
  /** Under a comment that says what was assumed. */
  readonly text: string;
  readonly warnings: readonly string[];
  readonly doubts: Imported["doubts"];
  /** Why the likely weights cannot be used. Then `doubts` lists the other fields, and there is no text. */
  readonly weightFault?: string;
}

export function importText({
  bytes,
  file,
  options,
}: {
  bytes: Uint8Array;
  file: string;
  options: ImportOptions;
}): ImportedText {
  const { text, note } = decode(bytes);
  try {
    const { network, notes, doubts } = readNetwork(text, options);
    // The editor has asked its questions, so advice about flags would be out of place.
    const remarks = [
      ...(note ? [note] : []),
      ...notes.map(({ message }) => message.replace(/ (Pass )?--\w+ .*/, "")),
    ];
    const warnings = notes.filter(({ severity }) => severity === "warning").map(({ message }) => message);
    return {
      text: print(network, [
        `Imported from ${file}.`,
        ...remarks,
        'Add a target, such as `path A -> B -> C`, and run "ISPP: Solve".',
      ]),
      warnings,
      doubts,
    };
  } catch (error) {
    if (!(error instanceof WeightError)) {
      throw error;
    }
    const { direction } = readNetwork(text, { ...options, weight: "none" }).doubts;
    return {
      text: "",
      warnings: [],
      doubts: { direction, weightFields: error.otherFields },
      weightFault: `Line ${error.line}: ${error.fault}`,
    };
  }
}
