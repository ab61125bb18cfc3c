import { Graph, linkOf } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";

/** The network as routers hold it: a one-way link, with a cost of its own, for each interface. */
export class Interfaces {
  readonly graph: Graph;
  /** The problem's arc for each interface, in ascending order. */
  readonly arcs: Int32Array;

  constructor({ graph }: Problem) {
    this.arcs = graph.outgoing.arcs.toSorted();
    const tails = this.arcs.map((arc) => graph.tail(arc));
    const twoWay = new Uint8Array(this.arcs.length);
    this.graph = new Graph(graph.nodeCount, tails, graph.headsOf(this.arcs), twoWay, graph.noTransit);
  }

  costsOf(weights: Float64Array): Float64Array {
    return Float64Array.from(this.arcs, (arc) => weights[linkOf(arc)]);
  }
}
