import { quickselect } from "d3-array";
import type { Problem } from "./problem.js";
import { TIE } from "./tolerances.js";

/** Whether length `a` is longer than length `b` by more than a tie. */
export function exceeds(problem: Problem, a: number, b: number): boolean {
  if (problem.integer) {
    return a > b;
  }
  // The median is costly, and matters only in the narrow case.
  if (a - b <= TIE * a) {
    return false;
  }
  return a - b > TIE * (a + largestWeight(problem)) || a - b > TIE * (a + medianWeight(problem));
}

/** Remembers a figure for as long as its weights are in use. */
function perWeights(measure: (weights: Float64Array) => number): (problem: Problem) => number {
  const known = new WeakMap<Float64Array, number>();
  return ({ links: { weight } }) => {
    const value = known.get(weight) ?? measure(weight);
    known.set(weight, value);
    return value;
  };
}

const largestWeight = perWeights((weights) => {
  let largest = 0;
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] > largest) {
      largest = weights[link];
    }
  }
  return largest;
});

/** The median of the positive weights as written; 0 if there are none. */
export const medianWeight: (problem: Problem) => number = perWeights((weights) => {
  const positive = new Float64Array(weights.length);
  let count = 0;
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] > 0) {
      positive[count++] = weights[link];
    }
  }
  const [low, high] = [(count - 1) >> 1, count >> 1];
  if (count === 0) {
    return 0;
  }
  quickselect(positive, high, 0, count - 1);
  quickselect(positive, low, 0, Math.max(low, high - 1));
  return (positive[low] + positive[high]) / 2;
});
