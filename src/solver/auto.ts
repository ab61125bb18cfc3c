import { inCostTiers } from "./cost-tiers.js";
import { arcCostsOf, solveByFlow } from "./flow/flow.js";
import { valueOf, valuesInRange } from "./model/model.js";
import { solveByRows } from "./rows/rows.js";
import type { Finding, Run } from "./run.js";

/** Solves any linear objective, by the engine that suits the model's shape. */
export function solveExactly(run: Run): Promise<Finding> {
  return inCostTiers(run, solveByBestEngine);
}

async function solveByBestEngine(run: Run): Promise<Finding> {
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

/** Every answer moves the weights into their ranges. If that is enough, nothing beats it under any objective. */
export function isMetOnceInRange(run: Run, isMetAsWritten: boolean): boolean {
  const { model } = run;
  const values = valuesInRange(model.variables);
  run.prove(valueOf(model, values));
  const isKnownToFail = values === model.variables.written && !isMetAsWritten;
  return !isKnownToFail && run.offer(values);
}
