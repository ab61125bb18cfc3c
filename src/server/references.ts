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
  // A line can spell the name otherwise only with an escape, or in another Unicode form.
  const mayHold = (source: string): boolean => source.includes(text) || /[\\\u0080-\uffff]/.test(source);
  return document.lines.flatMap((source, row) =>
    mayHold(source)
      ? document.parse(row + 1).tokens.filter((token) => token.role === role && token.text === text)
      : [],
  );
}

export function references(document: Document, position: Position): Location[] {
  const name = nameAt(document, position);
  return name
    ? occurrences(document, name).map((token) => ({ uri: document.uri, range: rangeOf(token) }))
    : [];
}

export function highlights(document: Document, position: Position): DocumentHighlight[] {
  return references(document, position).map(({ range }) => ({ range, kind: DocumentHighlightKind.Text }));
}
