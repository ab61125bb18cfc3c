import { Random } from "../graph/random.js";
import { graphOf, type Problem, type Target } from "../problem/problem.js";
import { TightArcs } from "./moves/tight-arcs.js";
import { UnsharedRoutes } from "./moves/unshared-routes.js";
import { describeRoute } from "./routes.js";
import type { Change, MovedRoute, SideEffects } from "./solution.js";

const MOST_NODES_IN_FULL = 2000;
const PAIRS_IN_A_SAMPLE = 1_000_000;
const LEAST_SOURCES_IN_A_SAMPLE = 8;
const MOST_ROUTES_LISTED = 500;

/**
 * The other pairs of nodes whose set of shortest routes the changes alter, with all links up. A route repeats no node.
 * Where every link is two-way, a pair and its reverse count once.
 */
export function sideEffects(problem: Problem, changes: readonly Pick<Change, "link" | "new">[]): SideEffects {
  const { graph, links } = problem;
  const weights = links.weight.slice();
  for (const change of changes) {
    weights[change.link] = change.new;
  }
  const before = new TightArcs(problem, links.weight);
  const after = new TightArcs(problem, weights);
  const lost = new UnsharedRoutes(before, after);
  const gained = new UnsharedRoutes(after, before);

  const isSymmetric = !graph.twoWay.includes(0);
  const intended = targetPairs(problem, isSymmetric);
  const sources = sourcesAmong(graph.nodeCount);
  const listed: Record<MovedRoute["kind"], MovedRoute[]> = { rerouted: [], tied: [] };
  let pairs = 0;
  let moved = 0;
  for (const source of sources) {
    before.search(source);
    after.search(source);
    lost.search(source);
    gained.search(source);
    const intendedEnds = intended.get(source);
    for (let end = 0; end < graph.nodeCount; end++) {
      const isCountedElsewhere = isSymmetric && end < source && sources.has(end);
      if (end === source || isCountedElsewhere || !before.reaches(end) || intendedEnds?.has(end)) {
        continue;
      }
      pairs++;
      if (!lost.reaches(end) && !gained.reaches(end)) {
        continue;
      }
      moved++;
      const kind = lost.reaches(end) ? "rerouted" : "tied";
      if (listed[kind].length < MOST_ROUTES_LISTED) {
        listed[kind].push({
          kind,
          before: describeRoute(problem, lost.routeTo(end), links.weight),
          after: describeRoute(problem, gained.routeTo(end), weights),
        });
      }
    }
  }

  const routes = [...listed.rerouted, ...listed.tied].slice(0, MOST_ROUTES_LISTED);
  const effects = { pairs, moved, sampled: sources.size < graph.nodeCount, routes };
  return lost.isIncomplete || gained.isIncomplete ? { ...effects, incomplete: true } : effects;
}

/** Every node, or a seeded sample of a large network's. */
function sourcesAmong(nodeCount: number): Set<number> {
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  if (nodeCount <= MOST_NODES_IN_FULL) {
    return new Set(nodes);
  }
  const size = Math.max(LEAST_SOURCES_IN_A_SAMPLE, Math.ceil(PAIRS_IN_A_SAMPLE / nodeCount));
  return new Set(new Random("side effects").shuffle(nodes).slice(0, size));
}

/** For each start, the ends that a target without failures already speaks for. A `*` and a `keep` speak for none. */
export function targetPairs(problem: Problem, isSymmetric: boolean): Map<number, Set<number>> {
  const pairs = new Map<number, Set<number>>();
  const add = (from: number, to: number): void => {
    const ends = pairs.get(from) ?? new Set<number>();
    ends.add(to);
    pairs.set(from, ends);
  };
  for (const target of problem.targets.filter(({ down }) => down.length === 0)) {
    for (const end of farEndsOf(problem, target)) {
      if (isSymmetric || !target.inward) {
        add(target.root, end);
      }
      if (isSymmetric || target.inward) {
        add(end, target.root);
      }
    }
  }
  for (const { kind, from, to, down } of problem.intents) {
    if (kind === "route" && from !== undefined && to !== undefined && down.length === 0) {
      add(from, to);
      if (isSymmetric) {
        add(to, from);
      }
    }
  }
  return pairs;
}

/** The nodes whose route from or to the root a target chooses. */
function farEndsOf(problem: Problem, target: Target): Int32Array {
  const graph = graphOf(problem, target);
  switch (target.kind) {
    case "path":
      return graph.headsOf(target.arcs.subarray(-1));
    case "tree":
      return graph.headsOf(target.arcs);
  }
}
