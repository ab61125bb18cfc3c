import { Graph } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";
import type { Draft } from "./draft.js";
import { resolveRanges } from "./ranges.js";
import { resolveTargets } from "./targets.js";

/**
 * Checks a draft as a whole, adds to its errors, and makes the best problem that it can.
 * That is the problem that was meant only if there are no errors.
 */
export function resolve(draft: Draft): Problem {
  const { objective = "total", integer = false, margin = 0, method = "auto" } = draft.settings;
  if (integer && objective === "squares") {
    const message =
      "`minimize squares` cannot keep weights whole. Drop `integer`, or minimize another measure.";
    draft.errors.add("incompatible-settings", draft.placeOf("objective"), message);
  }

  const { from, to, twoWay, weight, line } = draft.links.trim();
  const graph = new Graph(draft.nodes.names.length, from, to, twoWay);
  const { min, max } = resolveRanges(draft);
  const names = new Map(Array.from(draft.linkIds, ([name, link]) => [link, name]));
  return {
    graph,
    nodes: draft.nodes,
    links: { weight, min, max, cost: costsOf(draft), line, names },
    targets: draft.overflowed ? [] : resolveTargets(draft, graph),
    intents: [],
    classes: [],
    objective,
    integer,
    margin: integer ? Math.ceil(margin) : margin,
    method,
  };
}

function costsOf({ links, options }: Draft): Float64Array {
  const costs = new Float64Array(links.count).fill(1);
  for (const [link, { cost = 1 }] of options) {
    costs[link] = cost;
  }
  return costs;
}
