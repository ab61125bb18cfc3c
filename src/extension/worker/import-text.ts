import { type Ambiguities, type ImportOptions, readSources } from "../../formats/import.js";
import { inText, type Place, PlacedError, type Sheet } from "../../formats/named-text.js";
import { unpackAll } from "../../formats/packed/unpack.js";
import type { TablePreview } from "../../formats/raw-network.js";
import { print } from "../../language/print.js";
import { decode } from "../../text/encoding.js";
import { InputError } from "../../text/input-error.js";
import { list } from "../../text/phrases.js";

const MOST_FILES_NAMED = 4;

export interface ImportFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Of a workbook, once it is unpacked. */
  readonly sheets?: readonly Sheet[];
}

export interface ImportRequest {
  readonly files: readonly ImportFile[];
  readonly options: ImportOptions;
}

export interface ImportedText {
  /** Under a comment that says what was assumed. */
  readonly text: string;
  readonly warnings: readonly string[];
  readonly ambiguities: Ambiguities;
  /** Why the likely weights cannot be used. Then `ambiguities` lists the other fields, and there is no text. */
  readonly weightFault?: string;
  /** Whether the fault is an infinite weight, whose link could be left out. */
  readonly isInfinite?: boolean;
  readonly table?: TablePreview;
}

/** Takes gzipped files and workbooks too. */
export async function importFiles(request: ImportRequest): Promise<ImportedText> {
  const files = await unpackAll(request.files).catch((error: unknown) => {
    const isAmongSeveral = request.files.length > 1 && error instanceof PlacedError;
    throw isAmongSeveral ? new InputError(placed(error.fact, error)) : error;
  });
  return importText({ ...request, files });
}

/** The editor has no flags, and asks its own questions. So it shows the fact of a note or an error, never the message. */
export function importText(request: ImportRequest): ImportedText {
  try {
    return convert(request);
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    if (request.files.length > 1 && error instanceof PlacedError) {
      throw new InputError(placed(error.fact, error));
    }
    throw new InputError(error.fact, error.line);
  }
}

/** Among several files, a fact must say which one it is about. */
function placed(fact: string, { file, line }: Place): string {
  if (file === undefined) {
    return fact;
  }
  return line === undefined ? `${file}: ${fact}` : `${file}, line ${line}: ${fact}`;
}

function convert({ files, options }: ImportRequest): ImportedText {
  const texts = files.map(({ name, bytes, sheets }) => ({
    name,
    sheets,
    ...inText(name, () => decode(bytes)),
  }));
  const said = (fact: string, place: Place): string => (files.length > 1 ? placed(fact, place) : fact);
  try {
    const { network, notes, ambiguities, table } = readSources(texts, options);
    const names = files.map(({ name }) => name);
    const warnings = notes
      .filter(({ severity }) => severity === "warning")
      .map((note) => said(note.fact, note));
    const comments = [
      `Imported from ${list(names, "and", MOST_FILES_NAMED)}.`,
      ...texts.flatMap(({ name, note }) => (note ? [said(note, { file: name })] : [])),
      ...notes.filter(({ severity }) => severity === "note").map(({ fact }) => fact),
      ...warnings.map((warning) => `Warning: ${warning}`),
      'Add a target, such as `path A -> B -> C`, and run "ISPP: Solve".',
    ];
    return { text: print(network, comments), warnings, ambiguities, table };
  } catch (error) {
    if (!(error instanceof InputError) || !error.advice) {
      throw error;
    }
    const { option, fields = [] } = error.advice;
    if (option === "pair" && !options.pair) {
      // The table can be read in no other way, and the comment will say how it was.
      return convert({ files, options: { ...options, pair: true } });
    }
    if (option !== "weight" && option !== "skipInfinite") {
      throw error;
    }
    // Read on without weights, to learn what else must be asked.
    const { ambiguities, table } = readSources(texts, { ...options, weight: "none", skipInfinite: true });
    return {
      text: "",
      warnings: [],
      ambiguities: { ...ambiguities, weightFields: fields },
      weightFault: `Line ${error.line}: ${error.fact}`,
      isInfinite: option === "skipInfinite",
      table,
    };
  }
}
