import type { Graph } from "../graph/graph.js";
import type { Problem, Routes, Target } from "./problem.js";

/**
 * Targets that stand or fall together: a tree, a lone path, or an equal-cost set of paths.
 * Its arcs must all lie on shortest routes, and the margin keeps every other arc away.
 */
export interface Group extends Routes {
  readonly targets: readonly Target[];
}

export function groupTargets({ graph, targets }: Problem): Group[] {
  const groups = partition(targets, (target) => groupKey(graph, target));
  return groups.map((members) => ({ ...unionOf(members), targets: members }));
}

/** Equal for the targets of one group. */
export function groupKey(graph: Graph, target: Target): string | Target {
  const { kind, root, arcs, down } = target;
  switch (kind) {
    case "path":
      return `${root} ${graph.head(arcs[arcs.length - 1])} ${down.join()}`;
    case "tree":
      return target;
  }
}

/** Routes that have the same root and the same links down, as one. */
export function unionOf(members: readonly Routes[]): Routes {
  const [{ root, inward, arcs, down }] = members;
  if (members.length === 1) {
    return { root, inward, arcs, down };
  }
  return { root, inward, arcs: Int32Array.from(new Set(arcsOf(members))), down };
}

/** Puts together the routes that one search from a root can judge. */
export function bySearch<Some extends Routes>(routes: readonly Some[]): Some[][] {
  return partition(routes, ({ root, inward, down }) => `${root} ${inward} ${down.join()}`);
}

/** Every node of these routes but their root, in a graph where they lead away from it. */
export function nodesOf(graph: Graph, routes: readonly Routes[]): Int32Array {
  return graph.headsOf(routes.length === 1 ? routes[0].arcs : Int32Array.from(arcsOf(routes)));
}

const arcsOf = (routes: readonly Routes[]): number[] => routes.flatMap(({ arcs }) => [...arcs]);

/** The items that share a key, in the order of their first. */
export function partition<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const parts = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const part = parts.get(key);
    if (part) {
      part.push(item);
    } else {
      parts.set(key, [item]);
    }
  }
  return [...parts.values()];
}
