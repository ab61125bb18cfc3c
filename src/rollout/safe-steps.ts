import type { Problem } from "../problem/problem.js";
import type { CostStep } from "../problem/routers.js";
import { rolloutFaultOf } from "../verify/rollout.js";
import { Interfaces } from "./interfaces.js";
import { planJumps, reversed } from "./jumps.js";
import { LoopFinder } from "./loops.js";
import { refuseUnlessDeployable } from "./refusals.js";

export interface SafeSteps {
  readonly steps: readonly CostStep[];
  /** The same steps undone, the last first. So a rollout can be turned back from any step. */
  readonly rollback: readonly CostStep[];
}

/**
 * Steps from the weights as written to new ones, each proved free of loops by the checker. `check` is called often,
 * and may throw to end the work.
 */
export function safeSteps(problem: Problem, weights: Float64Array, check: () => void): SafeSteps {
  refuseUnlessDeployable(problem, weights);
  const written = problem.links.weight;
  const interfaces = new Interfaces(problem);
  const finder = new LoopFinder(interfaces.graph, problem.routers.lans);
  const jumps = planJumps(finder, interfaces.costsOf(written), interfaces.costsOf(weights), check);
  const steps = jumps.map(({ link, ...costs }) => ({ arc: interfaces.arcs[link], ...costs }));
  const fault = rolloutFaultOf(problem, [written, weights], steps, check);
  if (fault !== undefined) {
    throw new Error(`The checker refused the rollout. ${fault}`);
  }
  // The checker takes the old and new next hops together, so its proof of a step holds for undoing it too.
  return { steps, rollback: reversed(steps) };
}
