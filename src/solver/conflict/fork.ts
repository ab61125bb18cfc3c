import { type Graph, linkOf, NONE } from "../../graph/graph.js";
import type { Routes } from "../../problem/problem.js";

/** Enough for any two paths, and a bound on the work for two large trees. */
const MOST_TRIES = 500;

/** Two different ways between the same two nodes, one of each target and both up for both, if there are such. */
export function findFork(graph: Graph, first: Routes, second: Routes): [number[], number[]] | undefined {
  const firstArcs = new Set(first.arcs);
  const firstNodes = new Set([...first.arcs].flatMap((arc) => [graph.tail(arc), graph.head(arc)]));
  const [alongFirst, alongSecond] = [onward(graph, first, second), onward(graph, second, first)];
  const exits = [...alongSecond.values()]
    .flat()
    .filter((arc) => !firstArcs.has(arc) && firstNodes.has(graph.tail(arc)));

  for (const exit of exits.slice(0, MOST_TRIES)) {
    const fork = graph.tail(exit);
    const firstWays = explore(graph, alongFirst, fork, alongFirst.get(fork) ?? []);
    const secondWays = explore(graph, alongSecond, fork, [exit]);
    const join = [...secondWays.keys()].find((node) => node !== fork && firstWays.has(node));
    if (join !== undefined) {
      return [wayTo(graph, firstWays, join), wayTo(graph, secondWays, join)];
    }
  }
  return undefined;
}

/** The arcs of `routes` that leave each node, without those that are down for `other`. */
function onward(graph: Graph, routes: Routes, other: Routes): Map<number, number[]> {
  const leaving = new Map<number, number[]>();
  for (const arc of routes.arcs) {
    if (other.down.includes(linkOf(arc))) {
      continue;
    }
    const siblings = leaving.get(graph.tail(arc));
    if (siblings) {
      siblings.push(arc);
    } else {
      leaving.set(graph.tail(arc), [arc]);
    }
  }
  return leaving;
}

/** Breadth first: the arc by which each node is reached. */
function explore(
  graph: Graph,
  leaving: Map<number, number[]>,
  start: number,
  firstSteps: number[],
): Map<number, number> {
  const via = new Map([[start, NONE]]);
  for (const node of via.keys()) {
    for (const arc of node === start ? firstSteps : (leaving.get(node) ?? [])) {
      if (!via.has(graph.head(arc))) {
        via.set(graph.head(arc), arc);
      }
    }
  }
  return via;
}

const wayTo = (graph: Graph, via: Map<number, number>, end: number): number[] =>
  graph.routeTo(end, (node) => via.get(node) ?? NONE);
