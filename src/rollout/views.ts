// One cost moves few distances, so a view is mended rather than searched afresh.

import { Frontier } from "../graph/frontier.js";
import { type Graph, linkOf, NONE } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";

/** The costs that a router knows, and the distances to one destination under them. */
export interface View {
  readonly destination: number;
  readonly costs: Float64Array;
  readonly distance: Float64Array;
}

export class Views {
  private readonly toDestination: ShortestPaths;
  private readonly frontier: Frontier;

  /** The graph has only one-way links. */
  constructor(private readonly graph: Graph) {
    this.toDestination = new ShortestPaths(graph.reversed);
    this.frontier = new Frontier(graph.nodeCount);
  }

  of(destination: number, costs: Float64Array): View {
    return { destination, costs, distance: this.toDestination.search(destination, costs).distance.slice() };
  }

  /** The view under costs that differ from this one's in one link. */
  after(view: View, link: number, costs: Float64Array): View {
    const { destination } = view;
    const router = this.graph.from[link];
    const byLink = Math.min(view.costs[link], costs[link]) + this.onward(view, this.graph.to[link]);
    if (byLink > view.distance[router] || byLink === Infinity) {
      return { destination, costs, distance: view.distance };
    }
    const next = { destination, costs, distance: view.distance.slice() };
    const isRaised = costs[link] > view.costs[link];
    this.mend(next, isRaised ? this.forgetRoutesThrough(router, view, next.distance) : [router]);
    return next;
  }

  /** The distance from a node for a packet that another has sent there. */
  private onward({ destination, distance }: View, node: number): number {
    return node === destination || this.graph.mayPass(node) ? distance[node] : Infinity;
  }

  /** Returns the router, and every node with a shortest route through it. */
  private forgetRoutesThrough(router: number, view: View, distance: Float64Array): number[] {
    const { first, arcs, heads: senders } = this.graph.reversed.outgoing;
    const forgotten = [router];
    distance[router] = Infinity;
    for (const node of forgotten) {
      const onward = this.onward(view, node);
      for (let slot = first[node]; slot < first[node + 1] && onward < Infinity; slot++) {
        const sender = senders[slot];
        if (distance[sender] === view.costs[linkOf(arcs[slot])] + onward) {
          distance[sender] = Infinity;
          forgotten.push(sender);
        }
      }
    }
    return forgotten;
  }

  /** Dijkstra's search, from the only nodes that may have a better next hop than their distance says. */
  private mend(view: View, stale: readonly number[]): void {
    const { frontier } = this;
    const { costs, distance } = view;
    const { outgoing } = this.graph;
    const incoming = this.graph.reversed.outgoing;
    const offer = (node: number, arc: number, hop: number): void => {
      const length = costs[linkOf(arc)] + this.onward(view, hop);
      if (length < distance[node] && length < frontier.distance[node]) {
        frontier.reach(node, length, arc);
      }
    };
    frontier.clear();
    for (const node of stale) {
      for (let slot = outgoing.first[node]; slot < outgoing.first[node + 1]; slot++) {
        offer(node, outgoing.arcs[slot], outgoing.heads[slot]);
      }
    }
    for (let node = frontier.settle(Infinity); node !== NONE; node = frontier.settle(Infinity)) {
      distance[node] = frontier.distance[node];
      for (let slot = incoming.first[node]; slot < incoming.first[node + 1]; slot++) {
        offer(incoming.heads[slot], incoming.arcs[slot], node);
      }
    }
  }
}
