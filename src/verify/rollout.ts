// Checks a rollout from the written form. It shares nothing with the planner but Dijkstra's search.

import { arcsFrom, Graph, linkOf } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import type { Problem } from "../problem/problem.js";
import type { CostStep } from "../problem/routers.js";

/** The budget for settling distances, in arcs scanned: what each node counts for, and what any network is allowed. */
const SCANS_FOR_A_NODE = 5;
const LEAST_SCANS = 50;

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
  const startCosts = arcCostsOf(graph, start);
  const costs = startCosts.slice();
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
      : tables.firstLoop(destination, startCosts.slice(), steps);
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
  readonly destination: number;
  readonly costs: Float64Array;
  readonly distance: Float64Array;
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
    let distance = this.search.search(destination, costs).distance.slice();
    for (const [index, step] of steps.entries()) {
      costs[step.arc] = step.new;
      // An arc that is too long at both of its costs leaves every distance and next hop as it was.
      const byArc = Math.min(step.old, step.new) + distance[graph.head(step.arc)];
      if (byArc > distance[graph.tail(step.arc)]) {
        continue;
      }
      const before = { destination, costs: costs.with(step.arc, step.old), distance };
      distance = distance.slice();
      const after = { destination, costs, distance };
      if (!this.settles(after, graph.tail(step.arc))) {
        distance.set(this.search.search(destination, costs).distance);
      }
      if (this.canLoop(before, after)) {
        return index;
      }
    }
    return -1;
  }

  /**
   * Makes each distance the best that a neighbour offers, from the one router where that may not hold. As every cycle
   * costs something, only the true distances can rest so. Gives up where a search would be quicker.
   */
  private settles({ destination, costs, distance }: Table, router: number): boolean {
    const { graph } = this.problem;
    const { first, arcs, heads } = graph.outgoing;
    const incoming = graph.reversed.outgoing;
    const waiting = new Set([router]);
    let scansLeft = LEAST_SCANS + arcs.length / 4;
    for (const node of waiting) {
      waiting.delete(node);
      let best = node === destination ? 0 : Infinity;
      for (let slot = first[node]; slot < first[node + 1]; slot++) {
        if (heads[slot] === destination || graph.mayPass(heads[slot])) {
          best = Math.min(best, costs[arcs[slot]] + distance[heads[slot]]);
        }
      }
      scansLeft -= first[node + 1] - first[node] + SCANS_FOR_A_NODE;
      if (scansLeft < 0) {
        return false;
      }
      const old = distance[node];
      distance[node] = best;
      for (let slot = incoming.first[node]; slot < incoming.first[node + 1] && best !== old; slot++) {
        // A sender that has a better way at both distances is not touched.
        const sender = incoming.heads[slot];
        if (costs[incoming.arcs[slot]] + Math.min(old, best) <= distance[sender]) {
          waiting.add(sender);
        }
      }
    }
    return true;
  }

  private canLoop(before: Table, after: Table): boolean {
    // Between routers whose distances stay, a hop of either table leads nearer. So every cycle passes another router.
    const moved: number[] = [];
    for (let node = 0; node < before.distance.length; node++) {
      if (before.distance[node] !== after.distance[node] && !this.problem.routers.lans.has(node)) {
        moved.push(node);
      }
    }
    return reachesCycle(moved, (router) =>
      this.nextHops(before, router).concat(this.nextHops(after, router)),
    );
  }

  /** The routers that a node forwards to. A LAN is no hop of its own, and leads only to routers. */
  private nextHops(table: Table, node: number): number[] {
    const { graph, routers } = this.problem;
    const { destination, costs, distance } = table;
    const hops: number[] = [];
    for (const arc of arcsFrom(graph.outgoing, node)) {
      const head = graph.head(arc);
      const isOpen = distance[head] < Infinity && (head === destination || graph.mayPass(head));
      if (isOpen && distance[node] === costs[arc] + distance[head]) {
        hops.push(...(routers.lans.has(head) ? this.nextHops(table, head) : [head]));
      }
    }
    return hops;
  }
}

/** Depth first, without recursion. */
function reachesCycle(roots: readonly number[], successorsOf: (node: number) => number[]): boolean {
  const isOnPath = new Map<number, boolean>();
  const path = [{ node: -1, untried: [...roots] }];
  while (path.length > 0) {
    const { node, untried } = path[path.length - 1];
    const next = untried.pop();
    if (next === undefined) {
      isOnPath.set(node, false);
      path.pop();
    } else if (isOnPath.get(next)) {
      return true;
    } else if (!isOnPath.has(next)) {
      isOnPath.set(next, true);
      path.push({ node: next, untried: successorsOf(next) });
    }
  }
  return false;
}
