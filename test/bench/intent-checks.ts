// Checks answers to `route` and `keep` with the baseline's search. Weights are whole, and the margin is 1.
import { plainDijkstra } from "./baselines.js";

export const nodesOf = (graph) => Array.from({ length: graph.nodeCount }, (_, node) => node);

export const searchIn = (graph, weight) => plainDijkstra({ graph, links: { weight } });

export function allDistances(graph, weights) {
  const search = searchIn(graph, weights);
  return nodesOf(graph).map((source) => search(source).slice());
}

export function weightsWithout(weights, arcs) {
  const left = weights.slice();
  for (const arc of arcs) {
    left[arc >> 1] = Infinity;
  }
  return left;
}

/** Returns a function: how much longer than need be it is to reach an arc's head over that arc. */
export function detoursFrom(graph, weights, source) {
  const distance = searchIn(graph, weights)(source);
  return (arc) => distance[graph.tail(arc)] + weights[arc >> 1] - distance[graph.head(arc)];
}

/** Whether every pair that can do without these arcs has no shortest route over one. */
export function isDrained(graph, weights, arcs) {
  const distance = allDistances(graph, weights);
  const around = allDistances(graph, weightsWithout(weights, arcs));
  const over = (arc, from, to) =>
    distance[from][graph.tail(arc)] + weights[arc >> 1] + distance[graph.head(arc)][to];
  return around.every((lengths, from) =>
    lengths.every((length, to) => length === Infinity || arcs.every((arc) => over(arc, from, to) > length)),
  );
}

/** Whether exactly the same routes to a node are shortest under both weights. */
export function keepsRoutesTo({ reversed }, today, weights, end) {
  const before = detoursFrom(reversed, today, end);
  const after = detoursFrom(reversed, weights, end);
  return reversed.outgoing.arcs.every((arc) => (before(arc) === 0) === (after(arc) === 0));
}

/** Whether a path is the only shortest route between its ends. */
export function winsAlone(graph, weights, { root, arcs, down }) {
  const failed = down.map((link) => 2 * link);
  const detour = detoursFrom(graph, weightsWithout(weights, failed), root);
  const nodes = new Set(arcs.map((arc) => graph.head(arc)));
  return graph.outgoing.arcs
    .filter((arc) => nodes.has(graph.head(arc)))
    .every((arc) => (detour(arc) === 0) === arcs.includes(arc));
}
