import { solveExactly } from "./auto.js";
import type { Clock } from "./clock.js";
import type { Model } from "./model/model.js";
import { Rivals } from "./rivals/rivals.js";
import { type Finding, Run } from "./run.js";

/**
 * Solves a variant of the problem. It has no written form for the verifier, so a search for rivals checks its
 * answers. They may inform a message, but reach the user as weights only by way of the main run.
 */
export async function solveAside(model: Model, clock: Clock): Promise<{ finding: Finding; run: Run }> {
  const rivals = new Rivals(model, clock);
  const run = new Run(model, clock, { accepts: (values) => rivals.broken(values).length === 0 });
  return { finding: await solveExactly(run), run };
}
