import { linkOf, NONE } from "../graph/graph.js";
import { Random } from "../graph/random.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { graphOf, type Problem } from "../problem/problem.js";
import { describeRoute } from "./check.js";
import type { Change, MovedRoute, SideEffects } from "./solution.js";
import { exceeds } from "../problem/ties.js";

const MOST_NODES_IN_FULL = 2000;
const PAIRS_IN_A_SAMPLE = 1_000_000;
const LEAST_SOURCES_IN_A_SAMPLE = 8;
const MOST_ROUTES_LISTED = 500;

/**
 * The other pairs of nodes whose set of shortest routes the changes alter, with all links up.
 * Where every link is two-way, a pair and its reverse count once.
 */
export function sideEffects(problem: Problem, changes: readonly Pick<Change, "link" | "new">[]): SideEffects {
  const { graph, links } = problem;
  const weights = links.weight.slice();
  for (const change of changes) {
    weights[change.link] = change.new;
  }
  const [before, after] = [new RouteSets(problem, links.weight), new RouteSets(problem, weights)];
  const isSymmetric = !graph.twoWay.includes(0);
  const intended = targetPairs(problem, isSymmetric);

  const sampled = graph.nodeCount > MOST_NODES_IN_FULL;
  const nodes = [...problem.nodes.names.keys()];
  const sampleSize = Math.max(LEAST_SOURCES_IN_A_SAMPLE, Math.ceil(PAIRS_IN_A_SAMPLE / graph.nodeCount));
  const sources = sampled ? new Random("side effects").shuffle(nodes).slice(0, sampleSize) : nodes;
  const isSource = new Set(sources);

  const listed = { rerouted: [] as MovedRoute[], tied: [] as MovedRoute[] };
  let [pairs, moved] = [0, 0];
  for (const source of sources) {
    before.search(source);
    after.search(source);
    before.findRoutesMissingFrom(after);
    after.findRoutesMissingFrom(before);
    for (let end = 0; end < graph.nodeCount; end++) {
      const isCountedElsewhere = isSymmetric && end < source && isSource.has(end);
      if (end === source || isCountedElsewhere || !before.reaches(end) || intended.get(source)?.has(end)) {
        continue;
      }
      pairs++;
      if (!before.hasOwnRouteTo(end) && !after.hasOwnRouteTo(end)) {
        continue;
      }
      moved++;
      const kind = before.hasOwnRouteTo(end) ? "rerouted" : "tied";
      if (listed[kind].length === MOST_ROUTES_LISTED) {
        continue;
      }
      listed[kind].push({
        kind,
        before: describeRoute(problem, before.routeTo(end), links.weight),
        after: describeRoute(problem, after.routeTo(end), weights),
      });
    }
  }
  return { pairs, moved, sampled, routes: [...listed.rerouted, ...listed.tied].slice(0, MOST_ROUTES_LISTED) };
}

/** For each start, the ends that a target without failures already speaks for. */
function targetPairs(problem: Problem, isSymmetric: boolean): Map<number, Set<number>> {
  const pairs = new Map<number, Set<number>>();
  const add = (from: number, to: number): unknown =>
    pairs.set(from, (pairs.get(from) ?? new Set<number>()).add(to));
  for (const target of problem.targets.filter(({ down }) => down.length === 0)) {
    for (const arc of target.kind === "path" ? target.arcs.subarray(-1) : target.arcs) {
      const end = graphOf(problem, target).head(arc);
      if (isSymmetric || !target.inward) {
        add(target.root, end);
      }
      if (isSymmetric || target.inward) {
        add(end, target.root);
      }
    }
  }
  return pairs;
}

/** All the shortest routes from one source under one set of weights, ties included. */
class RouteSets {
  private readonly paths: ShortestPaths;
  /** The last arc of a shortest route that is not shortest under the other weights; NONE if there is no such route. */
  private readonly ownVia: Int32Array;
  /** Whether that arc is the one that the other weights do not use. Before it, any shortest route will do. */
  private readonly isFork: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly weights: Float64Array,
  ) {
    this.paths = new ShortestPaths(problem.graph);
    this.ownVia = new Int32Array(problem.graph.nodeCount);
    this.isFork = new Uint8Array(problem.graph.nodeCount);
  }

  search(source: number): void {
    this.paths.search(source, this.weights);
  }

  reaches(node: number): boolean {
    return this.paths.distance[node] < Infinity;
  }

  hasOwnRouteTo(node: number): boolean {
    return this.ownVia[node] !== NONE;
  }

  findRoutesMissingFrom(other: RouteSets): void {
    const { first, arcs, heads } = this.problem.graph.outgoing;
    const marked: number[] = [];
    const extend = (tail: number, isFork: boolean): void => {
      for (let slot = first[tail]; slot < first[tail + 1]; slot++) {
        const arc = arcs[slot];
        const head = heads[slot];
        if (
          this.hasOwnRouteTo(head) ||
          !this.uses(arc, tail, head) ||
          (isFork && other.uses(arc, tail, head))
        ) {
          continue;
        }
        if (this.wouldLoop(tail, head, !isFork)) {
          continue;
        }
        this.ownVia[head] = arc;
        this.isFork[head] = Number(isFork);
        marked.push(head);
      }
    };
    this.ownVia.fill(NONE);
    for (let node = 0; node < this.ownVia.length; node++) {
      if (this.reaches(node)) {
        extend(node, true);
      }
    }
    for (const node of marked) {
      extend(node, false);
    }
  }

  /** Prefers a route that the other weights do not share. */
  routeTo(end: number): number[] {
    return [...this.arcsBackFrom(end, this.hasOwnRouteTo(end))].reverse();
  }

  private uses(arc: number, tail: number, head: number): boolean {
    const { distance } = this.paths;
    return !exceeds(this.problem, distance[tail] + this.weights[linkOf(arc)], distance[head]);
  }

  /**
   * Over links of weight 0, a walk can come back to a node at no cost. That is not a route. Only the way in hand is
   * tried: whether any other avoids the loop is the two-disjoint-paths problem, which is NP-complete.
   */
  private wouldLoop(tail: number, head: number, isOwn: boolean): boolean {
    const { distance } = this.paths;
    if (exceeds(this.problem, distance[head], distance[tail])) {
      return false;
    }
    for (const arc of this.arcsBackFrom(tail, isOwn)) {
      const node = this.problem.graph.tail(arc);
      if (node === head) {
        return true;
      }
      if (exceeds(this.problem, distance[head], distance[node])) {
        return false;
      }
    }
    return false;
  }

  private *arcsBackFrom(node: number, isOwn: boolean): Generator<number> {
    for (
      let arc;
      (arc = (isOwn ? this.ownVia : this.paths.via)[node]) !== NONE;
      node = this.problem.graph.tail(arc)
    ) {
      yield arc;
      isOwn &&= !this.isFork[node];
    }
  }
}
