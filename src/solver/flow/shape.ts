import { type Graph, NONE } from "../../graph/graph.js";
import { graphOf, type Routes } from "../../problem/problem.js";
import type { Model, Requirement } from "../model/model.js";

/** The one tree that all requirements form, from or to a common root with the same links down and margin, if they do. */
export function commonTree(model: Model): Routes | undefined {
  const { requirements, graph } = model;
  const [first] = requirements;
  if (!first || (requirements.length === 1 && first.shape !== "kept")) {
    return first;
  }
  const down = first.down.join();
  if (requirements.some((other) => other.margin !== first.margin || other.down.join() !== down)) {
    return undefined;
  }
  const turned = (): Routes[] => requirements.map((requirement) => towardEnd(graph, requirement));
  return unite(model, requirements) ?? unite(model, turned());
}

/** A path is also a tree to its last node. */
export function towardEnd(graph: Graph, requirement: Requirement): Routes {
  if (requirement.shape !== "path") {
    return requirement;
  }
  const arcs = requirement.arcs.toReversed();
  return { root: graph.head(arcs[0]), inward: true, arcs, down: requirement.down };
}

function unite(model: Model, parts: readonly Routes[]): Routes | undefined {
  const [{ root, inward, down }] = parts;
  if (parts.some((part) => part.root !== root || part.inward !== inward)) {
    return undefined;
  }
  const graph = graphOf(model, { inward });
  const parent = new Int32Array(graph.nodeCount).fill(NONE);
  const arcs: number[] = [];
  for (const part of parts) {
    for (const arc of part.arcs) {
      const node = graph.head(arc);
      if (parent[node] === NONE && node !== root) {
        parent[node] = arc;
        arcs.push(arc);
      } else if (parent[node] !== arc) {
        return undefined;
      }
    }
  }
  return { root, inward, down, arcs: Int32Array.from(arcs) };
}
