import { lengthOf, linkOf } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import type { Problem, Target } from "../problem/problem.js";
import { describeRoute, type Route } from "./check.js";

/** Links that may be scanned, so that a long path in a large network does not hold up the editor. */
const BUDGET = 5e6;

/**
 * The shortest route between a path's ends other than the path: it must miss one of its links, so each is taken
 * down in turn. Undefined if there is none, and null if finding it would take too long.
 */
export function bestRival(problem: Problem, { root, arcs, down }: Target): Route | undefined | null {
  const { graph, links } = problem;
  if (arcs.length * graph.linkCount > BUDGET) {
    return null;
  }
  const end = graph.head(arcs[arcs.length - 1]);
  const paths = new ShortestPaths(graph);
  let best: number[] | undefined;
  for (const arc of arcs) {
    const length = paths.search(root, links.weight, {
      down: [...down, linkOf(arc)],
      goals: Int32Array.of(end),
    }).distance[end];
    if (length < (best ? lengthOf(best, links.weight) : Infinity)) {
      best = paths.routeTo(end);
    }
  }
  return best && describeRoute(problem, best, links.weight);
}
