import type { InlayHint, Range } from "vscode-languageserver";
import { lengthOf } from "../graph/graph.js";
import { amount, count } from "../text/phrases.js";
import type { Document } from "./document.js";

/** The notification `ispp/proposed`: the new weights of a solve, for one version of a document. */
export interface Proposal {
  readonly uri: string;
  readonly version: number;
  readonly weights: readonly (readonly [line: number, weight: number])[];
}

/** Each target's length and, after a solve, each proposed weight. */
export function inlayHints(document: Document, { start, end }: Range, proposal?: Proposal): InlayHint[] {
  const { targets, links } = document.problem;
  const isShown = (line: number): boolean => start.line < line && line <= end.line + 1;
  const lengths = targets
    .filter(({ line }) => isShown(line))
    .map(({ kind, line, arcs }) => ({
      position: document.rangeOfLine(line).end,
      label: kind === "path" ? `= ${amount(lengthOf(arcs, links.weight))}` : count(arcs.length, "link"),
      paddingLeft: true,
    }));
  const proposed = (proposal?.version === document.version ? proposal.weights : [])
    .filter(([line]) => isShown(line))
    .flatMap(([line, weight]) => {
      const last = document
        .parse(line)
        .tokens.slice(0, 4)
        .findLast(({ role }) => role === "weight" || role === "node");
      return last
        ? [
            {
              position: { line: line - 1, character: last.endColumn - 1 },
              label: `→ ${weight}`,
              paddingLeft: true,
            },
          ]
        : [];
    });
  return [...proposed, ...lengths];
}
