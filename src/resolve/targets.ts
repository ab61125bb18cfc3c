import { type Graph, linkOf } from "../graph/graph.js";
import { mention } from "../text/names.js";
import type { Draft, DraftTarget, Named } from "./draft.js";
import { groupKey } from "../problem/groups.js";
import { type Hop, HopResolver } from "./hops.js";
import type { Target } from "../problem/problem.js";

/** Turns each drafted target into arcs. One that has an error is reported and left out. */
export function resolveTargets(draft: Draft, graph: Graph): Target[] {
  const resolver = new HopResolver(draft, graph);
  const targets: Target[] = [];
  const namedOn = new Map<string, number>();
  const sets = new Map<string | Target, Map<number, Hop>>();

  for (const written of draft.targets) {
    if (draft.errors.full) {
      break;
    }
    const { name, tree, place } = written;
    if (name && namedOn.has(name.text)) {
      const message = `The target on line ${namedOn.get(name.text)} is already named ${mention(name.text)}.`;
      draft.errors.add("duplicate", name, message);
    } else if (name) {
      namedOn.set(name.text, place.line);
    }

    const root = tree && resolver.node(tree.root);
    const resolved = resolver.resolve(written);
    if (!resolved || (tree && root === undefined)) {
      continue;
    }
    const hops = tree
      ? orderTree(draft, graph, written, tree, resolved.hops)
      : simplePath(draft, written, resolved.hops);
    if (!hops) {
      continue;
    }

    const target: Target = {
      kind: tree ? "tree" : "path",
      ...(name && { name: name.text }),
      line: place.line,
      root: root ?? graph.tail(hops[0].arc),
      inward: tree?.inward ?? false,
      arcs: Int32Array.from(hops, (hop) => hop.arc),
      down: resolved.down,
    };
    if (!tree) {
      checkParallelChoices(draft, graph, hops, sets, groupKey(graph, target));
    }
    targets.push(target);
  }
  return targets;
}

function simplePath({ errors }: Draft, { chains: [chain] }: DraftTarget, hops: Hop[]): Hop[] | undefined {
  const seen = new Set<string>();
  const repeat = chain.find((node) => seen.size === seen.add(node.text).size);
  if (!repeat) {
    return hops;
  }
  errors.add("repeated-node", repeat, `The path visits ${mention(repeat.text)} twice.`);
  return undefined;
}

/** Orders a tree's hops away from its root, if they form a tree. */
function orderTree(
  { errors, nodeIds }: Draft,
  graph: Graph,
  { place }: DraftTarget,
  { root, inward }: NonNullable<DraftTarget["tree"]>,
  hops: Hop[],
): Hop[] | undefined {
  const away = inward ? graph.reversed : graph;
  const near = (hop: Hop): Named => (inward ? hop.to : hop.from);
  const far = (hop: Hop): Named => (inward ? hop.from : hop.to);
  const refuse = (at: Named, message: string): undefined => void errors.add("not-a-tree", at, message);
  const rootName = mention(root.text);
  if (hops.length === 0) {
    return void errors.add("not-a-tree", place, "The tree is empty. Give it a chain on each line.");
  }

  const parents = new Map<number, Hop>();
  const children = new Map<number | undefined, Hop[]>();
  for (const hop of hops) {
    const earlier = parents.get(away.head(hop.arc));
    if (earlier?.arc === hop.arc) {
      continue;
    }
    if (far(hop).text === root.text) {
      return refuse(
        far(hop),
        `The root ${rootName} can only stand at the ${inward ? "end" : "start"} of a chain.`,
      );
    }
    if (earlier) {
      const way = `${inward ? "goes on to" : "is reached from"} ${mention(near(earlier).text)}`;
      return refuse(
        far(hop),
        `${mention(far(hop).text)} already ${way} on line ${earlier.to.line}. A tree has one way for each node.`,
      );
    }
    parents.set(away.head(hop.arc), hop);
    const siblings = children.get(away.tail(hop.arc));
    if (siblings) {
      siblings.push(hop);
    } else {
      children.set(away.tail(hop.arc), [hop]);
    }
  }

  const ordered = [...(children.get(nodeIds.get(root.text)) ?? [])];
  for (const hop of ordered) {
    for (const child of children.get(away.head(hop.arc)) ?? []) {
      ordered.push(child);
    }
  }
  if (ordered.length === parents.size) {
    return ordered;
  }

  const joined = new Set(ordered);
  const strays = [...parents.values()].filter((hop) => !joined.has(hop));
  const loose = near(strays.find((hop) => !parents.has(away.tail(hop.arc))) ?? strays[0]);
  const ends = inward ? `${mention(loose.text)} to ${rootName}` : `${rootName} to ${mention(loose.text)}`;
  return refuse(loose, `No chain of the tree leads from ${ends}.`);
}

/** An unnamed hop takes the lightest link, which a solve may change; so an equal-cost set names all or none. */
function checkParallelChoices(
  { errors, links }: Draft,
  graph: Graph,
  hops: Hop[],
  sets: Map<string | Target, Map<number, Hop>>,
  key: string | Target,
): void {
  for (const hop of hops.filter((hop) => hop.hasParallel)) {
    const taken = sets.get(key) ?? new Map<number, Hop>();
    sets.set(key, taken);
    const pair = graph.tail(hop.arc) * graph.nodeCount + graph.head(hop.arc);
    const earlier = taken.get(pair) ?? hop;
    taken.set(pair, earlier);
    if (earlier.isNamed === hop.isNamed) {
      continue;
    }
    const [named, unnamed] = hop.isNamed ? [hop, earlier] : [earlier, hop];
    errors.add(
      "bad-using",
      { ...unnamed.from, endColumn: unnamed.to.endColumn },
      `The path on line ${named.from.line} must tie with this one and names its link for this hop ` +
        `(line ${links.line[linkOf(named.arc)]}). Name one here too, with \`using\`.`,
    );
  }
}
