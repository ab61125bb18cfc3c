import type { Problem } from "../problem/problem.js";
import { medianWeight } from "../problem/ties.js";
import { TIE } from "../problem/tolerances.js";

/** The size of an ordinary weight in this problem. */
export function typicalWeight(problem: Problem): number {
  return medianWeight(problem) || problem.margin || problem.links.min.find((min) => min > 0) || 1;
}

/**
 * Gives the violation that an engine may ignore in a route of some length.
 * It is well under a tie, so that several on one route still pass the verifier.
 */
export function toleranceOf(problem: Problem): (length: number) => number {
  if (problem.integer) {
    return (length) => Math.min(0.1, 1e-7 + 1e-13 * length);
  }
  const median = medianWeight(problem);
  return (length) => (TIE / 20) * (length + median);
}
