import { type Graph, linkOf, opposite, arcsFrom } from "../../graph/graph.js";
import type { RouteIntent } from "../intents.js";

/** What makes a way good. */
export type WayRule = Pick<RouteIntent, "via" | "avoid" | "down">;

/** A node in a layer. */
export interface State {
  readonly layer: number;
  readonly node: number;
}

/**
 * Follows a way through a `route`. It is in layer q once it has passed q steps, and in the layer `spoilt` once it has
 * touched something to avoid. It is good if it ends in the layer `good`.
 */
export class Layers {
  readonly good: number;
  readonly spoilt: number;
  readonly count: number;
  /** 1 for each link that has failed. */
  readonly isDown: Uint8Array;
  /** 1 for the few arcs that can lead to another layer. */
  readonly mayChangeLayer: Uint8Array;

  constructor(
    readonly graph: Graph,
    readonly rule: WayRule,
  ) {
    this.good = rule.via.length;
    this.spoilt = this.good + 1;
    this.count = this.good + 2;
    this.isDown = new Uint8Array(graph.linkCount);
    for (const link of rule.down) {
      this.isDown[link] = 1;
    }
    this.mayChangeLayer = new Uint8Array(2 * graph.linkCount);
    for (const { nodes, arcs } of [...rule.via, rule.avoid]) {
      const entering = [...nodes].flatMap((node) => Array.from(arcsFrom(graph.incident, node), opposite));
      for (const arc of [...arcs, ...entering]) {
        this.mayChangeLayer[arc] = 1;
      }
    }
  }

  /** The layer of a way that starts at this node and has not moved yet. */
  first(node: number): number {
    return this.passing(0, "nodes", node);
  }

  /** The layer after an arc. The link may pass one step, and the node that it reaches another. */
  next(layer: number, arc: number): number {
    if (!this.mayChangeLayer[arc]) {
      return layer;
    }
    return this.passing(this.passing(layer, "arcs", arc), "nodes", this.graph.head(arc));
  }

  /** Whether a way of at least one arc is good. It must not take a link that is down. */
  isGood(way: readonly number[]): boolean {
    const start = this.first(this.graph.tail(way[0]));
    return way.reduce((layer, arc) => this.next(layer, arc), start) === this.good;
  }

  /** These nodes, in every layer. */
  statesOf(nodes: readonly number[]): State[] {
    return nodes.flatMap((node) => Array.from({ length: this.count }, (_, layer) => ({ layer, node })));
  }

  isUp(arc: number): boolean {
    return !this.isDown[linkOf(arc)];
  }

  private passing(layer: number, kind: "nodes" | "arcs", item: number): number {
    const { via, avoid } = this.rule;
    if (layer === this.spoilt || avoid[kind].has(item)) {
      return this.spoilt;
    }
    return layer < this.good && via[layer][kind].has(item) ? layer + 1 : layer;
  }
}
