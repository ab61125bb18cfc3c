// The verifier. It judges weights against the problem as it was written, by fresh shortest paths. So it checks the
// step to the solved form too, which it never sees.

import { type Graph, perGraph } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import type { Problem } from "../problem/problem.js";
import { type Standing, targetStandings } from "./targets.js";
import { faultOfWeights } from "./weights.js";

export type { Standing };

/** Lets a caller that verifies often reuse the memory of its searches. */
type Searches = (graph: Graph) => ShortestPaths;

/** The first rule that these weights break, in words; undefined if they keep them all. */
export function faultOf(problem: Problem, weights: Float64Array, searchIn?: Searches): string | undefined {
  const fault = faultOfWeights(problem, weights);
  if (fault) {
    return fault;
  }
  for (const { target, rival } of eachStanding(problem, weights, searchIn)) {
    if (rival) {
      return `the target on line ${target.line} is not met`;
    }
  }
  return undefined;
}

/** The standing of every target, in the order of their lines. */
export function standings(problem: Problem, weights: Float64Array, searchIn?: Searches): Standing[] {
  return inOrder([...eachStanding(problem, weights, searchIn)]);
}

export function inOrder(some: readonly Standing[]): Standing[] {
  return some.toSorted((a, b) => a.target.line - b.target.line);
}

/** The same in any order and one at a time, for callers that may stop early. */
export function* eachStanding(
  problem: Problem,
  weights: Float64Array,
  searchIn: Searches = perGraph(ShortestPaths),
): Generator<Standing> {
  yield* targetStandings(problem, weights, searchIn);
}
