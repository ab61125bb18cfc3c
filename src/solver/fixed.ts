import { arcCostsOf, solveByFlow } from "./flow/flow.js";
import { solveByRows } from "./rows/rows.js";
import type { Finding, Run } from "./run.js";

/** Solves a model that leaves no way to be chosen, by the engine that suits its shape. */
export async function solveFixed(run: Run): Promise<Finding> {
  const arcCosts = arcCostsOf(run.model);
  if (arcCosts) {
    const finding = solveByFlow(arcCosts, run);
    // Rounding can mislead `flow` where numbers span many orders of magnitude. `rows` can refine its way out.
    const isSettled = finding.kind === "answer" ? run.isProved : arcCosts.isExact;
    if (isSettled) {
      return finding;
    }
  }
  run.engine = "rows";
  return solveByRows(run);
}
