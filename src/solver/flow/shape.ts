import { type Graph, NONE } from "../../graph/graph.js";
import { graphOf, type Problem, type Routes, type Target } from "../../problem/problem.js";

/** The one tree that all the targets form, from or to a common root with the same links down, if they do. */
export function commonTree(problem: Problem): Routes | undefined {
  const { targets, graph } = problem;
  if (targets.length === 1) {
    return targets[0];
  }
  const down = targets[0].down.join();
  if (targets.some((target) => target.down.join() !== down)) {
    return undefined;
  }
  return (
    unite(problem, targets) ??
    unite(
      problem,
      targets.map((target) => towardEnd(graph, target)),
    )
  );
}

/** A path is also a tree to its last node. */
export function towardEnd(graph: Graph, target: Target): Routes {
  if (target.kind === "tree") {
    return target;
  }
  const arcs = target.arcs.toReversed();
  return { root: graph.head(arcs[0]), inward: true, arcs, down: target.down };
}

function unite(problem: Problem, parts: readonly Routes[]): Routes | undefined {
  const [{ root, inward, down }] = parts;
  if (parts.some((part) => part.root !== root || part.inward !== inward)) {
    return undefined;
  }
  const graph = graphOf(problem, { inward });
  const parent = new Int32Array(graph.nodeCount).fill(NONE);
  const arcs: number[] = [];
  for (const part of parts) {
    for (const arc of part.arcs) {
      const node = graph.head(arc);
      if (parent[node] === NONE) {
        arcs.push((parent[node] = arc));
      } else if (parent[node] !== arc) {
        return undefined;
      }
    }
  }
  return { root, inward, down, arcs: Int32Array.from(arcs) };
}
