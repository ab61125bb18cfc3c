import type { Location, Position } from "vscode-languageserver";
import { homeLineOf } from "../problem/problem.js";
import { type Document, rangeOf } from "./document.js";
import { occurrences } from "./references.js";

/** From a hop or a link's name to the link's line; from any other node to its `node` line or its first link. */
export function definition(document: Document, position: Position): Location | null {
  const { token, line } = document.at(position);
  if (!token) {
    return null;
  }
  const { uri, problem, analysis } = document;
  // A node in a chain stands for the hop that reaches it.
  const before = line.tokens[line.tokens.indexOf(token) - 1];
  const arrow = token.role === "node" && before?.kind === "arrow" ? before : token;
  const link = token.role === "link" ? analysis.linkIds.get(token.text) : document.linkOfHop(line, arrow);
  if (link !== undefined) {
    return { uri, range: document.rangeOfLine(problem.links.line[link]) };
  }

  const node = token.role === "node" ? analysis.nodeIds.get(token.text) : undefined;
  if (node === undefined) {
    return null;
  }
  const home = homeLineOf(problem, node);
  const atHome = occurrences(document, token).find((other) => other.line === home);
  return { uri, range: rangeOf(atHome ?? token) };
}
