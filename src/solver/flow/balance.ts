import { Frontier } from "../../graph/frontier.js";
import { NONE, opposite } from "../../graph/graph.js";
import type { Run } from "../run.js";
import type { Circulation } from "./circulation.js";

/** Successive shortest paths (Edmonds and Karp 1972): sends every surplus to a deficit at the least cost. */
export function balance(circulation: Circulation, run: Run): void {
  const { surplus, terms } = circulation;
  const frontier = new Frontier(terms.graph.nodeCount);
  const deficits = [...surplus.keys()].filter((node) => surplus[node] < 0);
  deficits.sort((a, b) => circulation.potential[a] - circulation.potential[b]);
  for (const deficit of deficits) {
    while (surplus[deficit] < 0) {
      run.checkTime();
      augment(circulation, frontier, nearestSurplus(circulation, frontier, deficit), deficit);
    }
  }
}

function nearestSurplus(
  { terms, length, potential, surplus }: Circulation,
  frontier: Frontier,
  deficit: number,
): number {
  const { first, arcs, heads } = terms.graph.incident;
  const { distance } = frontier;
  frontier.clear();
  frontier.reach(deficit, 0, NONE);
  let node = frontier.settle(Infinity);
  for (; surplus[node] <= 0; node = frontier.settle(Infinity)) {
    for (let slot = first[node]; slot < first[node + 1]; slot++) {
      const tail = heads[slot];
      const arc = opposite(arcs[slot]);
      const there = distance[node] + Math.max(0, length[arc] + potential[tail] - potential[node]);
      if (there < distance[tail]) frontier.reach(tail, there, arc);
    }
  }
  for (const near of frontier.reached) potential[near] += Math.max(0, distance[node] - distance[near]);
  return node;
}

function augment(circulation: Circulation, { via }: Frontier, source: number, deficit: number): void {
  const { graph } = circulation.terms;
  let amount = Math.min(circulation.surplus[source], -circulation.surplus[deficit]);
  for (let node = source; node !== deficit; node = graph.head(via[node]))
    amount = Math.min(amount, circulation.room(via[node]));
  for (let node = source; node !== deficit; node = graph.head(via[node])) circulation.push(via[node], amount);
}
