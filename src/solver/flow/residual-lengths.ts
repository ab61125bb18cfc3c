import { bisectLeft } from "d3-array";
import { type Graph, NONE, opposite } from "../../graph/graph.js";
import { withRoom } from "../../graph/room.js";

/**
 * What one more unit of flow costs along each arc. A node's lengths lie side by side, in the order of its slots in
 * `graph.incident`. They are worked out at its first visit, as the searches for one route see few nodes.
 */
export class ResidualLengths {
  /** Of each slot's own arc. */
  outward: Float64Array;
  /** Of its opposite, which enters the node. */
  inward: Float64Array;
  /** Where each node's lengths start; NONE before its first visit. */
  private readonly starts: Int32Array;
  private count = 0;

  constructor(
    private readonly graph: Graph,
    private readonly lengthOf: (arc: number) => number,
    /** The share of the nodes that is likely to be visited. */
    share: number,
  ) {
    const room = Math.ceil(Math.min(1, share) * graph.incident.arcs.length);
    this.outward = new Float64Array(room);
    this.inward = new Float64Array(room);
    this.starts = new Int32Array(graph.nodeCount).fill(NONE);
  }

  /** Call this before reading the arrays, which it may replace. */
  startOf(node: number): number {
    const start = this.starts[node];
    return start === NONE ? this.visit(node) : start;
  }

  /** After the flow on this arc's link has changed. */
  update(arc: number): void {
    this.updateAtTail(arc);
    this.updateAtTail(opposite(arc));
  }

  private visit(node: number): number {
    const { first, arcs } = this.graph.incident;
    const start = this.count;
    this.starts[node] = start;
    this.count += first[node + 1] - first[node];
    if (this.count > this.outward.length) {
      this.outward = withRoom(this.outward, this.count);
      this.inward = withRoom(this.inward, this.count);
    }
    for (let slot = first[node], place = start; place < this.count; slot++, place++) {
      this.write(place, arcs[slot]);
    }
    return start;
  }

  private updateAtTail(arc: number): void {
    const { first, arcs } = this.graph.incident;
    const tail = this.graph.tail(arc);
    if (this.starts[tail] === NONE) {
      return;
    }
    // A node's arcs stand in rising order.
    const slot = bisectLeft(arcs, arc, first[tail], first[tail + 1]);
    this.write(this.starts[tail] + slot - first[tail], arc);
  }

  private write(place: number, arc: number): void {
    this.outward[place] = this.lengthOf(arc);
    this.inward[place] = this.lengthOf(opposite(arc));
  }
}
