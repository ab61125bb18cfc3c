import { linkOf, opposite } from "../../graph/graph.js";
import type { Terms } from "./terms.js";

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
    readonly terms: Terms,
    readonly potential: Float64Array,
  ) {
    const { graph } = terms;
    const { linkCount, from, to } = graph;
    const noise = terms.exact ? 0 : 1e-15;
    this.flow = new Float64Array(linkCount);
    const length = (this.length = terms.softLengths());
    this.surplus = new Float64Array(graph.nodeCount);
    for (let link = 0; link < linkCount; link++) {
      if (from[link] === to[link]) {
        continue;
      }
      const rise = potential[to[link]] - potential[from[link]];
      const slack = noise * (Math.abs(potential[to[link]]) + Math.abs(rise));
      if (rise > length[2 * link] + slack) {
        this.push(2 * link, terms.capacity(link));
      } else if (-rise > length[2 * link + 1] + slack) {
        this.push(2 * link + 1, terms.capacity(link));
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

  /** How much more the arc takes at its present length. */
  private room(arc: number): number {
    const flow = this.along(arc);
    const capacity = this.terms.capacity(linkOf(arc));
    if (flow < 0) {
      return flow < -capacity ? -capacity - flow : -flow;
    }
    return flow < capacity ? capacity - flow : Infinity;
  }

  private push(arc: number, amount: number): void {
    const { graph } = this.terms;
    this.flow[linkOf(arc)] += arc & 1 ? -amount : amount;
    this.surplus[graph.tail(arc)] -= amount;
    this.surplus[graph.head(arc)] += amount;
    this.length[arc] = this.nextLength(arc);
    this.length[opposite(arc)] = this.nextLength(opposite(arc));
  }

  /** By duality, no potentials cost less than this, in the file's own units. */
  get bound(): number {
    const { terms, flow } = this;
    let cost = 0;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] === 0) {
        continue;
      }
      const arc = 2 * link + (flow[link] < 0 ? 1 : 0);
      const amount = Math.abs(flow[link]);
      const cheap = Math.min(amount, terms.capacity(link));
      cost += cheap * terms.soft(arc) + (amount > cheap ? (amount - cheap) * terms.hard(arc) : 0);
    }
    return -cost / terms.unitsPerWeight / terms.unitsPerCost;
  }

  private along(arc: number): number {
    return arc & 1 ? -this.flow[linkOf(arc)] : this.flow[linkOf(arc)];
  }

  private nextLength(arc: number): number {
    const { terms } = this;
    const flow = this.along(arc);
    const capacity = terms.capacity(linkOf(arc));
    if (flow < 0) {
      return flow < -capacity ? -terms.hard(opposite(arc)) : -terms.soft(opposite(arc));
    }
    return flow < capacity ? terms.soft(arc) : terms.hard(arc);
  }
}
