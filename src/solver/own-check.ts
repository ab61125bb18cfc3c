import { UnmetPairs } from "./choices/unmet-pairs.js";
import type { Clock } from "./clock.js";
import type { Model } from "./model/model.js";
import { Rivals } from "./rivals/rivals.js";

/**
 * Checks answers to a variant of the problem, which has no written form for the verifier. They may steer a search
 * or inform a message, but reach the user as weights only by way of the main run.
 */
export function ownCheck(model: Model, clock: Clock): (values: Float64Array) => boolean {
  const rivals = new Rivals(model, clock);
  const unmet = new UnmetPairs(model, clock);
  return (values) => rivals.areAllBeaten(values) && unmet.find(values, 1).length === 0;
}
