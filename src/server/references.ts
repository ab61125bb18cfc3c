import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from "vscode-languageserver";
import type { Token } from "../language/lexer.js";
import { type Document, rangeOf } from "./document.js";

/** The name of a node, a link or a target at this position. */
export function nameAt(document: Document, position: Position): Token | undefined {
  const { token } = document.at(position);
  return token?.role === "node" || token?.role === "link" || token?.role === "target" ? token : undefined;
}

export function occurrences(document: Document, { role, text }: Pick<Token, "role" | "text">): Token[] {
  const found: Token[] = [];
  for (const [row, source] of document.lines.entries()) {
    // A line can spell the name otherwise only with an escape, or in another Unicode form.
    const mayHoldName = source.includes(text) || /[\\\u0080-\uffff]/.test(source);
    if (!mayHoldName) {
      continue;
    }
    for (const token of document.parse(row + 1).tokens) {
      if (token.role === role && token.text === text) {
        found.push(token);
      }
    }
  }
  return found;
}

export function references(document: Document, position: Position): Location[] {
  const name = nameAt(document, position);
  if (!name) {
    return [];
  }
  return occurrences(document, name).map((token) => ({ uri: document.uri, range: rangeOf(token) }));
}

export function highlights(document: Document, position: Position): DocumentHighlight[] {
  return references(document, position).map(({ range }) => ({ range, kind: DocumentHighlightKind.Text }));
}
