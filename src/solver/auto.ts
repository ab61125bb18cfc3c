import { solveWithChoices } from "./choices/choices.js";
import { inCostTiers } from "./cost-tiers.js";
import { solveFixed } from "./fixed.js";
import { valueOf, valuesInRange } from "./model/model.js";
import { minimizeMoves } from "./moves/moves.js";
import type { Finding, Run } from "./run.js";

/** Solves for any objective but `squares`. */
export function solveExactly(run: Run): Promise<Finding> {
  return inCostTiers(run, solveByShape);
}

/** Each search here settles one kind of yes-or-no question, and hands what is left to those below it. */
function solveByShape(run: Run): Promise<Finding> {
  if (run.model.objective === "moves") {
    return minimizeMoves(run, solveByShape);
  }
  return run.model.choices.length > 0 ? solveWithChoices(run) : solveFixed(run);
}

/** Every answer moves the weights into their ranges. If that is enough, nothing beats it by a measure of change. */
export function isMetOnceInRange(run: Run, isMetAsWritten: boolean): boolean {
  const { model } = run;
  const values = valuesInRange(model.variables);
  const isAsWritten = values === model.variables.written;
  if (model.objective === "moves" && !isAsWritten) {
    return false;
  }
  run.prove(valueOf(model, values));
  return (isMetAsWritten || !isAsWritten) && run.offer(values);
}
