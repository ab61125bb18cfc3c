import type { InlayHint, Position, Range } from "vscode-languageserver";
import { lengthOf } from "../graph/graph.js";
import type { Problem, Target } from "../problem/problem.js";
import { readable, readablePair } from "../report/readable.js";
import { count } from "../text/phrases.js";
import { type Document, rangeOf, touchesLine } from "./document.js";

/** The notification `ispp/proposed`: the new weights of a solve, for one version of a document. */
export interface Proposal {
  readonly uri: string;
  readonly version: number;
  readonly weights: readonly (readonly [line: number, weight: number])[];
}

/** Each target's length and, after a solve, each proposed weight. */
export function inlayHints(document: Document, range: Range, proposal?: Proposal): InlayHint[] {
  const { problem } = document;
  const hints: InlayHint[] = [];
  const proposed = proposal?.version === document.version ? proposal.weights : [];
  for (const [line, weight] of proposed) {
    const position = touchesLine(range, line) ? endOfWeight(document, line) : undefined;
    if (position) {
      const old = problem.links.weight[document.linkOn(line) ?? 0];
      const [, shown] = readablePair(old, weight);
      hints.push({ position, label: `→ ${shown}`, paddingLeft: true });
    }
  }
  for (const target of problem.targets) {
    if (touchesLine(range, target.line)) {
      const position = document.rangeOfLine(target.line).end;
      hints.push({ position, label: sizeOf(problem, target), paddingLeft: true });
    }
  }
  return hints;
}

/** Where the weight of a line's link ends, or where it would stand if it is left out. */
function endOfWeight(document: Document, line: number): Position | undefined {
  const { tokens, statement } = document.parse(line);
  if (statement?.kind !== "link") {
    return undefined;
  }
  const last = tokens.find(({ role }) => role === "weight") ?? statement.to;
  return rangeOf(last).end;
}

function sizeOf({ links }: Problem, { kind, arcs }: Target): string {
  switch (kind) {
    case "path":
      return `= ${readable(lengthOf(arcs, links.weight))}`;
    case "tree":
      return count(arcs.length, "link");
  }
}
