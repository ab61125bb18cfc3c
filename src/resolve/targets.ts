import type { Graph } from "../graph/graph.js";
import type { Intent } from "../problem/intents.js";
import type { Problem, Target } from "../problem/problem.js";
import { mention } from "../text/names.js";
import type { Draft } from "./draft.js";
import { resolveIntent } from "./intents.js";
import { PathResolver } from "./paths.js";
import { resolveTree } from "./trees.js";
import type { Named } from "./written.js";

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
      claimName(draft, nameLines, written.name);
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

function claimName({ errors }: Draft, nameLines: Map<string, number>, name: Named): void {
  const earlier = nameLines.get(name.text);
  if (earlier === undefined) {
    nameLines.set(name.text, name.line);
  } else {
    errors.add("duplicate", name, `The target on line ${earlier} is already named ${mention(name.text)}.`);
  }
}
