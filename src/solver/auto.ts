import { measure } from "../problem/objective.js";
import { weightsInRange } from "../problem/problem.js";
import { flowTerms, solveByFlow } from "./flow/flow.js";
import { solveByRows } from "./rows/rows.js";
import type { Finding, Run } from "./run.js";

/** Picks the exact engine that suits the problem's shape. */
export async function solveExactly(run: Run): Promise<Finding> {
  const { problem } = run;
  const terms = flowTerms(problem);
  if (terms) {
    const finding = solveByFlow(terms, run);
    if (terms.exact) {
      return finding;
    }
    // Rounding can mislead `flow` where weights span many orders of magnitude. `rows` can refine its way out.
    if (finding.kind === "weights" && !run.offer(finding.weights)) {
      return finding;
    }
  }
  run.engine = "rows";
  return solveByRows(run);
}

/** If the targets are met as soon as the weights are in range, nothing can beat that under any objective. */
export function solveTrivially(run: Run, metAsWritten: boolean): Finding | undefined {
  const { links, objective } = run.problem;
  const weights = weightsInRange(links);
  const unavoidable = measure(links, weights, objective);
  run.prove(unavoidable);
  const isMet = unavoidable === 0 ? metAsWritten : !run.offer(weights);
  return isMet ? { kind: "weights", weights } : undefined;
}
