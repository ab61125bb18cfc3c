import { groupKey } from "../../problem/groups.js";
import type { Problem } from "../../problem/problem.js";
import type { ListedRoutes } from "./model.js";

/** One requirement for each `path` and `tree`. */
export function lowerTargets({ graph, targets, margin }: Problem): ListedRoutes[] {
  const firstOfGroup = new Map<unknown, number>();
  return targets.map((target, id) => {
    const { kind, root, inward, arcs, down } = target;
    const key = groupKey(graph, target);
    const tiesWith = firstOfGroup.get(key) ?? id;
    firstOfGroup.set(key, tiesWith);
    return { id, statement: target, shape: kind, root, inward, arcs, down, margin, tiesWith };
  });
}
