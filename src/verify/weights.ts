import type { Problem } from "../problem/problem.js";

/** The first rule on the weights themselves that these break, in words. */
export function faultOfWeights({ links, integer }: Problem, weights: Float64Array): string | undefined {
  const { min, max, line } = links;
  for (let link = 0; link < weights.length; link++) {
    const weight = weights[link];
    const isInRange = weight >= min[link] && weight <= max[link] && weight < Infinity;
    if (!isInRange) {
      return `the weight on line ${line[link]} is out of range`;
    }
    if (integer && !Number.isSafeInteger(weight)) {
      return `the weight on line ${line[link]} is not whole`;
    }
  }
  return undefined;
}
