import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { Document } from "./document.js";

/** Trees, and runs of comments, nodes, links or paths. */
export function folding({ analysis, problem, lines }: Document): FoldingRange[] {
  const trees = analysis.trees.map(({ line, endLine }) => ({
    startLine: line - 1,
    endLine: endLine - (lines[endLine - 1].trimStart().startsWith("}") ? 2 : 1),
  }));
  const comments = lines.flatMap((source, row) => (source.trimStart().startsWith("#") ? [row + 1] : []));
  const paths = problem.targets.flatMap(({ kind, line }) => (kind === "path" ? [line] : []));
  return [
    ...trees,
    ...runsOf(comments).map((run) => ({ ...run, kind: FoldingRangeKind.Comment })),
    ...[problem.nodes.lines.values(), problem.links.line, paths].flatMap(runsOf),
  ].filter(({ startLine, endLine }) => endLine > startLine);
}

function runsOf(lines: Iterable<number>): FoldingRange[] {
  const runs: FoldingRange[] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.endLine === line - 2) {
      last.endLine++;
    } else {
      runs.push({ startLine: line - 1, endLine: line - 1 });
    }
  }
  return runs;
}
