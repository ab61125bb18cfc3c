import { observationsOf } from "../problem/fit.js";
import type { Problem } from "../problem/problem.js";

/** Each figure counts observations. Two trips are the same if they pass the same nodes, whatever their names. */
export interface TripChanges {
  readonly old: number;
  readonly new: number;
  readonly removed: number;
  readonly added: number;
}

export function tripChanges(problem: Problem, newProblem: Problem): TripChanges {
  const olds = observationsByRoute(problem);
  const news = observationsByRoute(newProblem);
  let shared = 0;
  for (const [route, times] of olds) {
    shared += Math.min(times, news.get(route) ?? 0);
  }
  const old = observationsOf(problem.fit?.trips ?? []);
  const fresh = observationsOf(newProblem.fit?.trips ?? []);
  return { old, new: fresh, removed: old - shared, added: fresh - shared };
}

function observationsByRoute({ graph, nodes, fit }: Problem): Map<string, number> {
  const observations = new Map<string, number>();
  for (const { arcs, times } of fit?.trips ?? []) {
    const route = JSON.stringify(graph.nodesAlong(arcs).map((node) => nodes.names[node]));
    observations.set(route, (observations.get(route) ?? 0) + times);
  }
  return observations;
}
