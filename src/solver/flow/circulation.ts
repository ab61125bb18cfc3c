import { linkOf, opposite } from "../../graph/graph.js";
import { ROUNDING } from "../../problem/tolerances.js";
import type { ArcCosts } from "./arc-costs.js";
import { ResidualLengths } from "./residual-lengths.js";

const NODES_VISITED_FOR_A_HOP = 10;

/**
 * A flow and the potentials that price it. Each link is one edge of convex cost: its first `capacity` units in
 * either direction cost that arc's soft length, and any more cost its hard length.
 *
 * Invariant: no arc has a negative reduced length, `length + potential[tail] − potential[head]`.
 * So once no node has a surplus, flow and potentials are both optimal.
 */
export class Circulation {
  /** Along each link as written; negative against it. */
  readonly flow: Float64Array;
  readonly lengths: ResidualLengths;
  /** Flow in less flow out. */
  readonly surplus: Float64Array;

  /** The potentials must keep the hard limits. Each arc whose soft length they break is filled. */
  constructor(
    readonly costs: ArcCosts,
    readonly potential: Float64Array,
  ) {
    const { graph } = costs;
    this.flow = new Float64Array(graph.linkCount);
    this.surplus = new Float64Array(graph.nodeCount);
    const visitedShare = (NODES_VISITED_FOR_A_HOP * costs.tree.arcs.length) / graph.nodeCount;
    this.lengths = new ResidualLengths(graph, (arc) => this.nextLength(arc), visitedShare);
    costs.forEachStrained(potential, (link) => this.fillIfBroken(link));
  }

  /** Pushes as much along these arcs as they take at their present lengths, up to a limit. */
  send(way: readonly number[], most: number): void {
    let amount = most;
    for (const arc of way) {
      amount = Math.min(amount, this.room(arc));
    }
    for (const arc of way) {
      this.push(arc, amount);
    }
  }

  /** The arcs that carry their whole capacity. Only their links may change (complementary slackness). */
  fullArcs(): number[] {
    const { flow, costs } = this;
    const full: number[] = [];
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] !== 0 && Math.abs(flow[link]) >= costs.capacity(link)) {
        full.push(2 * link + (flow[link] < 0 ? 1 : 0));
      }
    }
    return full;
  }

  private fillIfBroken(link: number): void {
    const { costs, potential, flow } = this;
    const { from, to } = costs.graph;
    if (from[link] === to[link] || flow[link] !== 0) {
      return;
    }
    const rise = potential[to[link]] - potential[from[link]];
    const slack = costs.isExact ? 0 : ROUNDING * (Math.abs(potential[to[link]]) + Math.abs(rise));
    if (rise > costs.soft(2 * link) + slack) {
      this.push(2 * link, costs.capacity(link));
    } else if (-rise > costs.soft(2 * link + 1) + slack) {
      this.push(2 * link + 1, costs.capacity(link));
    }
  }

  /** How much more the arc takes at its present length. */
  private room(arc: number): number {
    const flow = this.along(arc);
    const capacity = this.costs.capacity(linkOf(arc));
    if (flow < 0) {
      return flow < -capacity ? -capacity - flow : -flow;
    }
    return flow < capacity ? capacity - flow : Infinity;
  }

  private push(arc: number, amount: number): void {
    const { graph } = this.costs;
    this.flow[linkOf(arc)] += arc & 1 ? -amount : amount;
    this.surplus[graph.tail(arc)] -= amount;
    this.surplus[graph.head(arc)] += amount;
    this.lengths.update(arc);
  }

  private along(arc: number): number {
    return arc & 1 ? -this.flow[linkOf(arc)] : this.flow[linkOf(arc)];
  }

  private nextLength(arc: number): number {
    const { costs } = this;
    const flow = this.along(arc);
    if (flow === 0) {
      return costs.soft(arc);
    }
    const capacity = this.costs.capacity(linkOf(arc));
    if (flow < 0) {
      return flow < -capacity ? -costs.hard(opposite(arc)) : -costs.soft(opposite(arc));
    }
    return flow < capacity ? costs.soft(arc) : costs.hard(arc);
  }
}
