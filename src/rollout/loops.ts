// While a new cost spreads, each router forwards by the old costs or by the new. So packets for a destination can loop
// exactly if its old and new next hops together hold a cycle (Francois, Shand and Bonaventure 2007).

import { type Graph, linkOf } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { type View, Views } from "./views.js";

export class LoopFinder {
  readonly views: Views;
  private readonly fromRouter: ShortestPaths;
  private readonly isLan: Uint8Array;
  /** For each place, how many hops lead to it. */
  private readonly senders: Int32Array;

  /** The graph has only one-way links. */
  constructor(
    private readonly graph: Graph,
    lans: ReadonlySet<number>,
  ) {
    this.fromRouter = new ShortestPaths(graph);
    this.views = new Views(graph);
    this.isLan = Uint8Array.from({ length: graph.nodeCount }, (_, node) => Number(lans.has(node)));
    this.senders = new Int32Array(2 * graph.nodeCount);
  }

  /** The routers to which a link's own router sends packets by that link. For all others, raising it moves nothing. */
  destinationsBy(link: number, costs: Float64Array): number[] {
    const { graph, isLan } = this;
    const head = graph.to[link];
    const direct = this.fromRouter.search(graph.from[link], costs).distance.slice();
    const { distance, reached } = this.fromRouter.search(head, costs);
    const ends = graph.mayPass(head) ? [...reached] : [head];
    return ends.filter((end) => !isLan[end] && costs[link] + distance[end] === direct[end]);
  }

  /** Peels off the nodes that nothing forwards to (Kahn 1962). What remains holds a cycle. */
  canLoop(before: View, after: View): boolean {
    const { destination } = before;
    const views = [before, after];
    // Among the nodes whose distance stays, every hop leads nearer. So a cycle passes one of the others.
    const places = new Set<number>();
    for (let node = 0; node < this.graph.nodeCount; node++) {
      if (before.distance[node] !== after.distance[node] && !this.isLan[node]) {
        places.add(2 * node);
      }
    }
    const senders = this.senders.fill(0);
    for (const place of places) {
      this.eachHop(place, destination, views, (hop) => {
        senders[hop]++;
        places.add(hop);
      });
    }
    const peeled = [...places].filter((place) => senders[place] === 0);
    for (const place of peeled) {
      this.eachHop(place, destination, views, (hop) => {
        senders[hop]--;
        if (senders[hop] === 0) {
          peeled.push(hop);
        }
      });
    }
    return peeled.length < places.size;
  }

  /**
   * A LAN decides nothing: a packet crosses it as its sender planned. So a LAN has a place for each view, 2 × node
   * and 2 × node + 1, where a router has only the first.
   */
  private eachHop(
    place: number,
    destination: number,
    views: readonly View[],
    visit: (hop: number) => void,
  ): void {
    const { graph, isLan } = this;
    const { first, arcs, heads } = graph.outgoing;
    const node = place >> 1;
    for (let view = 0; view < views.length; view++) {
      const { costs, distance } = views[view];
      if (place !== 2 * node + isLan[node] * view || distance[node] === Infinity) {
        continue;
      }
      for (let slot = first[node]; slot < first[node + 1]; slot++) {
        const head = heads[slot];
        const isShortest = costs[linkOf(arcs[slot])] + distance[head] === distance[node];
        if (isShortest && (head === destination || graph.mayPass(head))) {
          visit(2 * head + isLan[head] * view);
        }
      }
    }
  }
}
