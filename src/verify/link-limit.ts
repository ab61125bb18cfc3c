// Judges `limit N links`.

import type { Problem } from "../problem/problem.js";

export function faultOfLinkLimit({ links, linkLimit }: Problem, weights: Float64Array): string | undefined {
  if (!linkLimit) {
    return undefined;
  }
  let changed = 0;
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] !== links.weight[link]) {
      changed++;
    }
  }
  return changed > linkLimit.most ? `more links change than line ${linkLimit.line} allows` : undefined;
}
