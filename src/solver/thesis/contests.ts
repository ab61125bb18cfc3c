import { linkOf, NONE, perGraph } from "../../graph/graph.js";
import { ShortestPaths } from "../../graph/shortest-paths.js";
import { bySearch, nodesOf } from "../../problem/groups.js";
import { graphOf, type Problem, type Routes, type Target } from "../../problem/problem.js";
import { towardEnd } from "../flow/shape.js";
import { toleranceOf } from "../precision.js";
import { type Row, rowOf } from "../rows/row.js";

/** A route from a target's root along the target, against the shortest route between the same two nodes. */
export interface Contest {
  /** The number of links on the target's side. */
  readonly hops: number;
  /** The thesis's −E: by how much the target's side is longer. 0 if it is not. */
  readonly excess: number;
  /** The constraint that the target's side must not be longer. Call it before the next target's turn. */
  row(): Row;
}

/** The constraints that the thesis's linear methods choose from. */
export class Contests {
  private readonly searchIn = perGraph(ShortestPaths);
  private readonly tolerance: (length: number) => number;
  private readonly along: Float64Array;
  private readonly hops: Int32Array;
  private readonly parent: Int32Array;

  constructor(private readonly problem: Problem) {
    this.tolerance = toleranceOf(problem);
    this.along = new Float64Array(problem.graph.nodeCount);
    this.hops = new Int32Array(problem.graph.nodeCount);
    this.parent = new Int32Array(problem.graph.nodeCount);
  }

  /** Lets `choose` pick from each target's prefixes, shortest first. In a tree, these are its root-to-node routes. */
  prefixes(weights: Float64Array, choose: (contests: Contest[], target: Target) => Contest[]): Row[] {
    return this.rowsOf(this.problem.targets, weights, choose);
  }

  /** The same for the suffixes of each path. */
  suffixes(weights: Float64Array, choose: (contests: Contest[]) => Contest[]): Row[] {
    const paths = this.problem.targets.filter(({ kind }) => kind === "path");
    return this.rowsOf(
      paths.map((path) => towardEnd(this.problem.graph, path)),
      weights,
      choose,
    );
  }

  private rowsOf<Some extends Routes>(
    all: readonly Some[],
    weights: Float64Array,
    choose: (contests: Contest[], routes: Some) => Contest[],
  ): Row[] {
    return bySearch(all).flatMap((batch) => {
      const [{ root, down }] = batch;
      const graph = graphOf(this.problem, batch[0]);
      const goals = nodesOf(graph, batch);
      const paths = this.searchIn(graph).search(root, weights, { down, goals });
      const rows = batch.flatMap((routes) =>
        choose(this.contestsOf(routes, weights, paths), routes).map((contest) => contest.row()),
      );
      // A route that is itself the shortest cancels out.
      return rows.filter(({ links }) => links.length > 0);
    });
  }

  private contestsOf({ root, arcs }: Routes, weights: Float64Array, paths: ShortestPaths): Contest[] {
    const { along, hops, parent } = this;
    const { graph, distance } = paths;
    along[root] = hops[root] = 0;
    parent[root] = NONE;
    // Last link first. The order of a row's links decides which of equally good vertices the LP solver returns.
    const routeTo = (node: number): number[] => graph.routeTo(node, (on) => parent[on]).reverse();
    return Array.from(arcs, (arc) => {
      const node = graph.head(arc);
      along[node] = along[graph.tail(arc)] + weights[linkOf(arc)];
      hops[node] = hops[graph.tail(arc)] + 1;
      parent[node] = arc;
      const excess = along[node] - distance[node];
      return {
        hops: hops[node],
        excess: excess > this.tolerance(along[node]) ? excess : 0,
        row: () => rowOf(paths.routeTo(node), routeTo(node), 0),
      };
    });
  }
}

export const violated = (contests: Contest[]): Contest[] => contests.filter(({ excess }) => excess > 0);

export const hasOnePath = ({ targets }: Problem): boolean =>
  targets.length === 1 && targets[0].kind === "path";
