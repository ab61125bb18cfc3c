import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from "vscode-languageserver";
import { linkOf } from "../graph/graph.js";
import type { Document } from "./document.js";

/** A standard type, so that every theme colours it, and the same as it does a target's name. */
export const LEGEND: SemanticTokensLegend = { tokenTypes: ["function"], tokenModifiers: ["onTarget"] };
const FUNCTION_TYPE = 0;
const ON_TARGET_BIT = 1;

/** Marks the ends and the arrow of each link that a target takes. */
export function semanticTokens(document: Document): SemanticTokens {
  const { targets, links } = document.problem;
  const lines = new Set(targets.flatMap(({ arcs }) => Array.from(arcs, (arc) => links.line[linkOf(arc)])));
  const builder = new SemanticTokensBuilder();
  for (const line of Int32Array.from(lines).sort()) {
    for (const { column, endColumn } of document.parse(line).tokens.slice(0, 3)) {
      builder.push(line - 1, column - 1, endColumn - column, FUNCTION_TYPE, ON_TARGET_BIT);
    }
  }
  return builder.build();
}
