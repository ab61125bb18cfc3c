// Checks a rollout from the written form. It shares nothing with the planner but Dijkstra's search.

import { Graph, linkOf } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import type { Problem } from "../problem/problem.js";
import type { CostStep } from "../problem/routers.js";

/**
 * The first fault in going from one set of weights to another by these steps, in words. Without one, no step can loop
 * a packet, in whatever order routers learn of it. `check` is called often, and may throw to end the work.
 */
export function rolloutFaultOf(
  problem: Problem,
  [start, end]: readonly [Float64Array, Float64Array],
  steps: readonly CostStep[],
  check: () => void = () => undefined,
): string | undefined {
  const { graph, nodes, routers } = problem;
  const costs = arcCostsOf(graph, start);
  for (const [index, step] of steps.entries()) {
    const isSettable = graph.allows(step.arc) && !routers.lans.has(graph.tail(step.arc));
    if (!isSettable || costs[step.arc] !== step.old || !Number.isSafeInteger(step.new) || step.new < 1) {
      return `Step ${index + 1} is no change that a router could make.`;
    }
    costs[step.arc] = step.new;
  }
  if (!arcCostsOf(graph, end).every((cost, arc) => cost === costs[arc])) {
    return "The steps do not end at the new weights.";
  }

  const tables = new ForwardingTables(problem);
  for (let destination = 0; destination < graph.nodeCount; destination++) {
    check();
    const index = routers.lans.has(destination)
      ? -1
      : tables.firstLoop(destination, arcCostsOf(graph, start), steps);
    if (index >= 0) {
      return `Step ${index + 1} can loop packets for ${nodes.names[destination]}.`;
    }
  }
  return undefined;
}

/** Infinite against a one-way link. */
function arcCostsOf(graph: Graph, weights: Float64Array): Float64Array {
  const costs = new Float64Array(2 * graph.linkCount);
  for (let arc = 0; arc < costs.length; arc++) {
    costs[arc] = graph.allows(arc) ? weights[linkOf(arc)] : Infinity;
  }
  return costs;
}

/** For one destination. */
interface Table {
  readonly distance: Float64Array;
  /** The routers that each router forwards to. */
  readonly nextHops: readonly (readonly number[])[];
}

class ForwardingTables {
  /** In a graph whose link i is the problem's arc i, turned round. */
  private readonly search: ShortestPaths;

  constructor(private readonly problem: Problem) {
    const { graph } = problem;
    const arcs = Int32Array.from({ length: 2 * graph.linkCount }, (_, arc) => arc);
    const tails = arcs.map((arc) => graph.tail(arc));
    const oneWay = new Uint8Array(arcs.length);
    this.search = new ShortestPaths(
      new Graph(graph.nodeCount, graph.headsOf(arcs), tails, oneWay, graph.noTransit),
    );
  }

  /** The index of the first step that can loop, or −1. It takes the steps in `costs`. */
  firstLoop(destination: number, costs: Float64Array, steps: readonly CostStep[]): number {
    const { graph } = this.problem;
    let table = this.tableFor(destination, costs);
    for (const [index, step] of steps.entries()) {
      costs[step.arc] = step.new;
      // An arc that is too long at both of its costs leaves every distance and next hop as it was.
      const byArc = Math.min(step.old, step.new) + table.distance[graph.head(step.arc)];
      if (byArc > table.distance[graph.tail(step.arc)]) {
        continue;
      }
      const before = table;
      table = this.tableFor(destination, costs);
      if (hasCycle(table.nextHops.map((hops, router) => hops.concat(before.nextHops[router])))) {
        return index;
      }
    }
    return -1;
  }

  private tableFor(destination: number, costs: Float64Array): Table {
    const { graph, routers } = this.problem;
    const distance = this.search.search(destination, costs).distance.slice();
    const next = Array.from(distance, (): number[] => []);
    for (const arc of graph.outgoing.arcs) {
      const tail = graph.tail(arc);
      const head = graph.head(arc);
      const isOpen = distance[head] < Infinity && (head === destination || graph.mayPass(head));
      if (isOpen && distance[tail] === costs[arc] + distance[head]) {
        next[tail].push(head);
      }
    }
    // A LAN is no hop of its own.
    const beyond = (hop: number): number[] => (routers.lans.has(hop) ? next[hop] : [hop]);
    const crossesLan = (hops: number[]): boolean => hops.some((hop) => routers.lans.has(hop));
    return { distance, nextHops: next.map((hops) => (crossesLan(hops) ? hops.flatMap(beyond) : hops)) };
  }
}

/** Depth first, without recursion. */
function hasCycle(successors: readonly (readonly number[])[]): boolean {
  const tried = new Int32Array(successors.length);
  const isOnPath = new Uint8Array(successors.length);
  for (let root = 0; root < successors.length; root++) {
    const path = [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (tried[node] === successors[node].length) {
        isOnPath[node] = 0;
        path.pop();
        continue;
      }
      isOnPath[node] = 1;
      const next = successors[node][tried[node]];
      tried[node]++;
      if (isOnPath[next]) {
        return true;
      }
      path.push(next);
    }
  }
  return false;
}
