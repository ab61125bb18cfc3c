import { solveExactly } from "./auto.js";
import type { Clock } from "./clock.js";
import type { Model } from "./model/model.js";
import { ownCheck } from "./own-check.js";
import { type Finding, Run } from "./run.js";
import { lostPrecision } from "./stop.js";

/** The best answer to a variant of the problem, or the finding that there is none. */
export async function solveAside(
  model: Model,
  clock: Clock,
  { wantsAny = false, skipsTieBreak = false } = {},
): Promise<{ finding: Finding; run: Run }> {
  const run = new Run(model, clock, { accepts: ownCheck(model, clock) });
  run.wantsAny = wantsAny;
  run.skipsTieBreak = skipsTieBreak;
  const finding = await solveExactly(run);
  if (finding.kind === "answer" && !run.best) {
    throw lostPrecision();
  }
  return { finding, run };
}

/** The variables whose limits may be to blame if the model is infeasible; undefined if it is feasible. */
export async function suspectsOf(model: Model, clock: Clock): Promise<readonly number[] | undefined> {
  const { finding } = await solveAside(model, clock, { wantsAny: true });
  return finding.kind === "infeasible" ? finding.suspects : undefined;
}

export async function isInfeasible(model: Model, clock: Clock): Promise<boolean> {
  return (await suspectsOf(model, clock)) !== undefined;
}
