import { linkOf, opposite } from "../../graph/graph.js";
import { ROUNDING } from "../../problem/tolerances.js";
import type { ArcCosts } from "./arc-costs.js";
import { EXACT, sum } from "./units.js";

/**
 * A flow and the potentials that price it. Each link is one edge of convex cost: its first `capacity` units in
 * either direction cost that arc's soft length, and any more cost its hard length.
 *
 * Invariant: no arc has a negative reduced length, `length[arc] + potential[tail] − potential[head]`.
 * So once no node has a surplus, flow and potentials are both optimal.
 */
export class Circulation {
  /** Along each link as written; negative against it. */
  readonly flow: Float64Array;
  /** What one more unit along each arc costs. */
  readonly length: Float64Array;
  /** Flow in less flow out. */
  readonly surplus: Float64Array;

  /** The potentials must keep the hard limits. Each arc whose soft length they break is filled. */
  constructor(
    readonly costs: ArcCosts,
    readonly potential: Float64Array,
    readonly capacity = (link: number): number => costs.capacity(link),
    /** A flow that suits the potentials, to go on from. */
    earlierFlow?: Float64Array,
  ) {
    const { graph } = costs;
    const { linkCount, from, to } = graph;
    const noise = costs.isExact ? 0 : ROUNDING;
    this.flow = new Float64Array(linkCount);
    this.length = costs.softLengths();
    const { length } = this;
    this.surplus = new Float64Array(graph.nodeCount);
    for (let link = 0; link < linkCount; link++) {
      if (from[link] === to[link]) {
        continue;
      }
      if (earlierFlow?.[link]) {
        this.push(2 * link, earlierFlow[link]);
      }
      const rise = potential[to[link]] - potential[from[link]];
      const slack = noise * (Math.abs(potential[to[link]]) + Math.abs(rise));
      if (rise > length[2 * link] + slack) {
        this.push(2 * link, this.capacity(link) - this.flow[link]);
      } else if (-rise > length[2 * link + 1] + slack) {
        this.push(2 * link + 1, this.capacity(link) + this.flow[link]);
      }
    }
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

  /** Whether flows this many times as fine would still add up exactly. */
  canBeRefined(factor: number): boolean {
    const { variables, unitsPerCost } = this.costs;
    return sum(variables.cost) * unitsPerCost * factor <= EXACT;
  }

  /** How much more the arc takes at its present length. */
  private room(arc: number): number {
    const flow = this.along(arc);
    const capacity = this.capacity(linkOf(arc));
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
    this.length[arc] = this.nextLength(arc);
    this.length[opposite(arc)] = this.nextLength(opposite(arc));
  }

  private along(arc: number): number {
    return arc & 1 ? -this.flow[linkOf(arc)] : this.flow[linkOf(arc)];
  }

  private nextLength(arc: number): number {
    const { costs } = this;
    const flow = this.along(arc);
    const capacity = this.capacity(linkOf(arc));
    if (flow < 0) {
      return flow < -capacity ? -costs.hard(opposite(arc)) : -costs.soft(opposite(arc));
    }
    return flow < capacity ? costs.soft(arc) : costs.hard(arc);
  }
}
