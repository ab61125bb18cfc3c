import type { Graph } from "../graph/graph.js";
import type { Routes, Target } from "../problem/problem.js";
import { mention } from "../text/names.js";
import type { Draft } from "./draft.js";
import { PathResolver } from "./paths.js";
import { resolveTree } from "./trees.js";
import type { Named, WrittenTarget } from "./written.js";

/** Turns each written target into arcs. One that has an error is reported and left out. */
export function resolveTargets(draft: Draft, graph: Graph): Target[] {
  const paths = new PathResolver(draft, graph);
  function routesOf(written: WrittenTarget): Routes | undefined {
    switch (written.kind) {
      case "path":
        return paths.resolve(written);
      case "tree":
        return resolveTree(draft, graph, written);
    }
  }

  const targets: Target[] = [];
  const nameLines = new Map<string, number>();
  for (const written of draft.targets) {
    if (draft.errors.full) {
      break;
    }
    const { kind, name, place } = written;
    if (name) {
      claimName(draft, nameLines, name);
    }
    const routes = routesOf(written);
    if (routes) {
      const target = { kind, line: place.line, ...routes };
      targets.push(name ? { ...target, name: name.text } : target);
    }
  }
  return targets;
}

function claimName({ errors }: Draft, nameLines: Map<string, number>, name: Named): void {
  const earlier = nameLines.get(name.text);
  if (earlier === undefined) {
    nameLines.set(name.text, name.line);
  } else {
    errors.add("duplicate", name, `The target on line ${earlier} is already named ${mention(name.text)}.`);
  }
}
