import type { Problem } from "../problem/problem.js";
import type { Solution } from "../problem/solution.js";
import { headline, signedChange } from "../problem/summary.js";
import { linkText } from "../text/phrases.js";
import { paint, table } from "./terminal.js";

export function solutionText(solution: Solution, problem: Problem): string {
  const rows = solution.changes.map((change) => [
    `line ${change.line}`,
    linkText(change),
    `${change.old} → ${change.new}`,
    signedChange(change),
  ]);
  return [paint.bold(headline(solution, problem.graph.linkCount).join(" · ")), ...table(rows, "lllr")].join(
    "\n",
  );
}
