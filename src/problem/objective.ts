import { difference, tidy } from "../text/numbers.js";
import type { Links, Objective } from "./problem.js";

/** How far these weights are from the written ones, by one of the language's measures. */
export function measure({ weight, cost }: Links, weights: Float64Array, objective: Objective): number {
  if (weights === weight) {
    return 0;
  }
  let value = 0;
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] === weight[link]) {
      continue;
    }
    const change = Math.abs(difference(weights[link], weight[link]));
    if (objective === "largest") {
      value = Math.max(value, cost[link] * change);
    } else {
      value += cost[link] * (objective === "total" ? change : objective === "squares" ? change * change : 1);
    }
  }
  return tidySum(value);
}

/** A long sum is good to about twelve digits. */
export const tidySum = (sum: number): number => tidy(sum, Math.abs(sum), 12);
