import type { Graph } from "../graph/graph.js";
import type { Intent } from "../problem/intents.js";
import type { Problem, Target } from "../problem/problem.js";
import type { Draft } from "./draft.js";
import { resolveIntent } from "./intents.js";
import { claimName } from "./names.js";
import { PathResolver } from "./paths.js";
import { resolveTree } from "./trees.js";

/** Matches each written target to the network. One that has an error is reported and left out. */
export function resolveTargets(draft: Draft, graph: Graph): Pick<Problem, "targets" | "intents"> {
  const paths = new PathResolver(draft, graph);
  const targets: Target[] = [];
  const intents: Intent[] = [];
  const nameLines = new Map<string, number>();
  for (const written of draft.targets) {
    if (draft.errors.full || draft.overflowed) {
      break;
    }
    if (written.name) {
      claimName(draft, nameLines, written.name, "target");
    }
    const title = written.name && { name: written.name.text };
    if (written.kind === "path" || written.kind === "tree") {
      const routes = written.kind === "path" ? paths.resolve(written) : resolveTree(draft, graph, written);
      if (routes) {
        targets.push({ kind: written.kind, line: written.place.line, ...routes, ...title });
      }
    } else {
      const intent = resolveIntent(draft, graph, written);
      if (intent) {
        intents.push({ ...intent, ...title });
      }
    }
  }
  return { targets, intents };
}
