import { Frontier } from "../../graph/frontier.js";
import { NONE } from "../../graph/graph.js";
import type { Layers, State } from "./layers.js";

/**
 * Dijkstra's search over a copy of the network for each layer, which is never built.
 * It takes O(layers × links × log) forward, and as much backward, where only a few arcs join two layers.
 * A way may start or end in a `closed` state, but not pass through it.
 */
export class LayerSearch {
  private readonly frontier: Frontier;
  /** The state that each one was reached from. */
  private readonly previous: Int32Array;
  private readonly nodeCount: number;
  private isBackward = false;

  constructor(readonly layers: Layers) {
    this.nodeCount = layers.graph.nodeCount;
    this.frontier = new Frontier(layers.count * this.nodeCount);
    this.previous = new Int32Array(layers.count * this.nodeCount);
  }

  /** Finds the shortest way from a node to every state. An infinite weight bars a link. */
  from(start: number, weights: Float64Array, closed: readonly State[] = []): this {
    this.begin(false, start, [this.layers.first(start)]);
    this.spread(weights, closed);
    return this;
  }

  /** The same among the ways that pass through neither of two ends. */
  between(start: number, end: number, weights: Float64Array, closed: readonly State[] = []): this {
    return this.from(start, weights, [...this.layers.statesOf([start, end]), ...closed]);
  }

  /** Finds the shortest way from every state that ends at a node in one of these layers. */
  to(end: number, lastLayers: readonly number[], weights: Float64Array, closed: readonly State[] = []): this {
    this.begin(true, end, lastLayers);
    this.spread(weights, closed);
    return this;
  }

  /** Infinite if the last search found no way. */
  distance(layer: number, node: number): number {
    return this.frontier.distance[layer * this.nodeCount + node];
  }

  /** The way that the last search found to or from a state, in the order of travel. */
  way(layer: number, node: number): number[] {
    const { via } = this.frontier;
    const arcs: number[] = [];
    for (let state = layer * this.nodeCount + node; via[state] !== NONE; state = this.previous[state]) {
      arcs.push(via[state]);
    }
    return this.isBackward ? arcs : arcs.reverse();
  }

  private begin(isBackward: boolean, root: number, rootLayers: readonly number[]): void {
    this.isBackward = isBackward;
    this.frontier.clear();
    for (const layer of rootLayers) {
      this.frontier.reach(layer * this.nodeCount + root, 0, NONE);
    }
  }

  private spread(weights: Float64Array, closed: readonly State[]): void {
    const { frontier, layers, nodeCount, isBackward } = this;
    const { graph, isDown, mayChangeLayer } = layers;
    const { first, arcs, heads } = (isBackward ? graph.reversed : graph).outgoing;
    const isClosed =
      closed.length > 0 ? new Set(closed.map(({ layer, node }) => layer * nodeCount + node)) : undefined;
    for (let state = frontier.settle(Infinity); state !== NONE; state = frontier.settle(Infinity)) {
      const node = state % nodeCount;
      const layer = (state - node) / nodeCount;
      const mayPass = graph.mayPass(node) && !isClosed?.has(state);
      if (!mayPass && frontier.via[state] !== NONE) {
        continue;
      }
      for (let slot = first[node]; slot < first[node + 1]; slot++) {
        const arc = arcs[slot];
        if (isDown[arc >> 1]) {
          continue;
        }
        const distance = frontier.distance[state] + weights[arc >> 1];
        if (!mayChangeLayer[arc]) {
          this.relax(state, arc, layer * nodeCount + heads[slot], distance);
        } else if (isBackward) {
          this.relaxEarlierLayers(state, arc, layer, heads[slot], distance);
        } else {
          this.relax(state, arc, layers.next(layer, arc) * nodeCount + heads[slot], distance);
        }
      }
    }
  }

  private relaxEarlierLayers(
    state: number,
    arc: number,
    layer: number,
    node: number,
    distance: number,
  ): void {
    for (let earlier = 0; earlier <= layer; earlier++) {
      if (this.layers.next(earlier, arc) === layer) {
        this.relax(state, arc, earlier * this.nodeCount + node, distance);
      }
    }
  }

  private relax(from: number, arc: number, state: number, distance: number): void {
    if (distance < this.frontier.distance[state]) {
      this.frontier.reach(state, distance, arc);
      this.previous[state] = from;
    }
  }
}
