import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from "vscode-languageserver";
import type { Role, Token } from "../language/lexer.js";
import type { Place } from "../problem/diagnostic.js";
import { type Document, rangeOf } from "./document.js";

/** The name of a node, a link, a class or a target. */
export interface Name {
  readonly role: Role;
  readonly text: string;
}

const NAMED_ROLES: readonly Role[] = ["node", "link", "class", "target"];

export function nameAt(document: Document, position: Position): (Name & Place) | undefined {
  const { token } = document.at(position);
  const role = token && document.roleOf(token);
  return role && NAMED_ROLES.includes(role) ? { ...token, role } : undefined;
}

export function occurrences(document: Document, { role, text }: Name): Token[] {
  const found: Token[] = [];
  for (const [row, source] of document.lines.entries()) {
    // A line can spell the name otherwise only with an escape, or in another Unicode form.
    const mayHoldName = source.includes(text) || /[\\\u0080-\uffff]/.test(source);
    if (!mayHoldName) {
      continue;
    }
    for (const token of document.parse(row + 1).tokens) {
      if (token.text === text && document.roleOf(token) === role) {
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
