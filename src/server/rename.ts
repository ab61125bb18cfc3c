import {
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { tokenize } from "../language/lexer.js";
import { canonical, mention, spell } from "../text/names.js";
import { type Document, rangeOf } from "./document.js";
import { nameAt, occurrences } from "./references.js";

export function prepareRename(
  document: Document,
  position: Position,
): { range: Range; placeholder: string } | null {
  const name = nameAt(document, position);
  return name ? { range: rangeOf(name), placeholder: name.text } : null;
}

/** The new name gets quotes if it needs them. It may not be taken, as two nodes would then become one. */
export function rename(
  document: Document,
  position: Position,
  typed: string,
): WorkspaceEdit | ResponseError | null {
  const name = nameAt(document, position);
  if (!name) {
    return null;
  }
  const [first, second] = tokenize(typed, 1);
  const text = first?.kind === "string" && !first.fault && !second ? first.text : canonical(typed.trim());
  if (text === "") {
    return new ResponseError(LSPErrorCodes.RequestFailed, "A name cannot be empty.");
  }
  if (text !== name.text && occurrences(document, { role: name.role, text }).length > 0) {
    return new ResponseError(
      LSPErrorCodes.RequestFailed,
      `There is already a ${name.role} named ${mention(text)}.`,
    );
  }
  const edits = occurrences(document, name).map((token) => {
    // Quotes may have been all that kept the name apart from the word next to it.
    const source = document.lines[token.line - 1];
    const isWedged =
      token.kind === "string" &&
      /[^\s>,:{#-]/.test((source[token.column - 2] ?? "") + (source[token.endColumn - 1] ?? ""));
    return { range: rangeOf(token), newText: isWedged ? JSON.stringify(text) : spell(text) };
  });
  return { changes: { [document.uri]: edits } };
}
