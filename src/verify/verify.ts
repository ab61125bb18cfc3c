// The verifier. It judges weights by fresh shortest paths and shares no logic with any engine.

import { arcsFrom, type Graph, linkOf, NONE, opposite, perGraph } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { bySearch, type Group, groupTargets, nodesOf } from "../problem/groups.js";
import { graphOf, type Problem, type Target } from "../problem/problem.js";
import { exceeds } from "../problem/ties.js";

/** How a target fares under some weights. A tree is represented by its worst route, or its longest if none is bad. */
export interface Standing {
  readonly target: Target;
  /** Arcs in the order of travel. */
  readonly route: readonly number[];
  /** A route between the same ends that is shorter, or not longer by the margin. Absent if the target is met. */
  readonly rival?: readonly number[];
}

/** Lets a caller that verifies often reuse the memory of its searches. */
type Searches = (graph: Graph) => ShortestPaths;

/** The first rule that these weights break, in words; undefined if they keep them all. */
export function faultOf(problem: Problem, weights: Float64Array, searchIn?: Searches): string | undefined {
  const { min, max, line } = problem.links;
  for (let link = 0; link < weights.length; link++) {
    const weight = weights[link];
    if (!(weight >= min[link] && weight <= max[link] && weight < Infinity)) {
      return `the weight on line ${line[link]} is out of range`;
    }
    if (problem.integer && !Number.isSafeInteger(weight)) {
      return `the weight on line ${line[link]} is not whole`;
    }
  }
  for (const { target, rival } of eachStanding(problem, weights, searchIn)) {
    if (rival) {
      return `the target on line ${target.line} is not met`;
    }
  }
  return undefined;
}

/** The standing of every target, in the problem's order. */
export function standings(problem: Problem, weights: Float64Array, searchIn?: Searches): Standing[] {
  const found = new Map(
    Array.from(eachStanding(problem, weights, searchIn), (standing) => [standing.target, standing]),
  );
  return problem.targets.flatMap((target) => found.get(target) ?? []);
}

/** The same in any order and one at a time, for callers that may stop early. */
export function* eachStanding(
  problem: Problem,
  weights: Float64Array,
  searchIn: Searches = perGraph(ShortestPaths),
): Generator<Standing> {
  const judge = new Judge(problem, weights);
  for (const groups of bySearch(groupTargets(problem))) {
    const { root, down } = groups[0];
    const graph = graphOf(problem, groups[0]);
    const goals = nodesOf(graph, groups);
    const paths = searchIn(graph).search(root, weights, { down, goals, beyond: problem.margin });
    for (const group of groups) {
      for (const target of group.targets) {
        yield judge.standing(target, group, paths);
      }
    }
  }
}

class Judge {
  /** For the nodes of the target in hand: the length along it from the root, and the last arc on the way. */
  private readonly along: Float64Array;
  private readonly parent: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly weights: Float64Array,
  ) {
    this.along = new Float64Array(problem.graph.nodeCount);
    this.parent = new Int32Array(problem.graph.nodeCount);
  }

  standing(target: Target, group: Group, paths: ShortestPaths): Standing {
    const { problem, along } = this;
    const nodes = this.measure(target, paths);
    const travel = (arcs: number[]): number[] => (target.inward ? arcs.reverse() : arcs);
    const routeTo = (node: number): number[] => paths.graph.routeTo(node, (on) => this.parent[on]);

    const { distance } = paths;
    let [farthest, worst, mostExcess] = [nodes[nodes.length - 1], NONE, 0];
    for (let i = target.kind === "path" ? nodes.length - 1 : 1; i < nodes.length; i++) {
      const node = nodes[i];
      const excess = along[node] - distance[node];
      if (along[node] > along[farthest]) {
        farthest = node;
      }
      if (excess > mostExcess && exceeds(problem, along[node], distance[node])) {
        [worst, mostExcess] = [node, excess];
      }
    }
    if (worst !== NONE) {
      return { target, route: travel(routeTo(worst)), rival: travel(paths.routeTo(worst)) };
    }

    const entry = problem.margin > 0 ? this.closestEntry(nodes, group, paths) : NONE;
    if (entry === NONE) {
      return { target, route: travel(routeTo(farthest)) };
    }
    const joint = paths.graph.head(entry);
    const route = routeTo(target.kind === "path" || joint === target.root ? farthest : joint);
    const rival = [...paths.routeTo(paths.graph.tail(entry)), entry, ...route.slice(routeTo(joint).length)];
    return { target, route: travel(route), rival: travel(rival) };
  }

  /** Fills in `along` and `parent`, and lists the target's nodes from the root on. */
  private measure({ root, arcs }: Target, { graph }: ShortestPaths): Int32Array {
    const { along, parent, weights } = this;
    const nodes = new Int32Array(arcs.length + 1);
    nodes[0] = root;
    along[root] = 0;
    parent[root] = NONE;
    for (let i = 0; i < arcs.length; i++) {
      const node = (nodes[i + 1] = graph.head(arcs[i]));
      along[node] = along[graph.tail(arcs[i])] + weights[linkOf(arcs[i])];
      parent[node] = arcs[i];
    }
    return nodes;
  }

  /** The arc from outside the group that joins these nodes with the least loss, if that is under the margin. */
  private closestEntry(nodes: Int32Array, group: Group, { graph, distance }: ShortestPaths): number {
    const { problem, weights, along } = this;
    const own = new Set(group.arcs);
    const down = new Set(group.down);
    const pathLength = group.targets[0].kind === "path" ? along[nodes[nodes.length - 1]] : 0;
    let [closest, leastLoss] = [NONE, Infinity];
    for (const node of nodes) {
      for (const outward of arcsFrom(graph.incident, node)) {
        const arc = opposite(outward);
        if (!graph.allows(arc) || own.has(arc) || down.has(linkOf(arc))) {
          continue;
        }
        const loss = distance[graph.tail(arc)] + weights[linkOf(arc)] - along[node];
        const length = Math.max(pathLength, along[node]);
        if (loss < leastLoss && exceeds(problem, length + problem.margin, length + loss)) {
          [closest, leastLoss] = [arc, loss];
        }
      }
    }
    return closest;
  }
}
