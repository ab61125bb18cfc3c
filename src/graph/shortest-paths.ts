import { Frontier } from "./frontier.js";
import { type Graph, NONE } from "./graph.js";

export interface SearchOptions {
  /** Links that no route may use. */
  readonly down?: Iterable<number>;
  /** Stop once these nodes are settled. Without goals, the search reaches all that it can. */
  readonly goals?: Int32Array;
  /** How far to go on past the last goal. */
  readonly beyond?: number;
}

/** Dijkstra's algorithm (1959), in O(links × log nodes). One instance serves many searches. */
export class ShortestPaths {
  private readonly frontier: Frontier;
  private readonly isGoal: Uint8Array;
  private readonly isDown: Uint8Array;

  private weights?: Float64Array;

  constructor(readonly graph: Graph) {
    this.frontier = new Frontier(graph.nodeCount);
    this.isGoal = new Uint8Array(graph.nodeCount);
    this.isDown = new Uint8Array(graph.linkCount);
  }

  /** Exact as far as the last search went; past that, the length of some route or infinity. */
  get distance(): Float64Array {
    return this.frontier.distance;
  }

  /** The last arc of the route found to each reached node. */
  get via(): Int32Array {
    return this.frontier.via;
  }

  /** The source, and then the other nodes that the last search reached. */
  get reached(): Int32Array {
    return this.frontier.reached;
  }

  /** Whether the last search was from this source, with this same array of weights (not an equal one). */
  wasFrom(source: number, weights: Float64Array): boolean {
    return this.weights === weights && this.reached[0] === source;
  }

  search(source: number, weights: Float64Array, options: SearchOptions = {}): this {
    const { down = [], goals = new Int32Array(), beyond = 0 } = options;
    const { isGoal, isDown } = this;
    let goalCount = 0;
    for (let i = 0; i < goals.length; i++) {
      if (!isGoal[goals[i]]) {
        isGoal[goals[i]] = 1;
        goalCount++;
      }
    }
    for (const link of down) {
      isDown[link] = 1;
    }
    this.weights = weights;
    this.frontier.clear();
    this.frontier.reach(source, 0, NONE);
    this.settleNodes(weights, goalCount, beyond);
    for (let i = 0; i < goals.length; i++) {
      isGoal[goals[i]] = 0;
    }
    for (const link of down) {
      isDown[link] = 0;
    }
    return this;
  }

  /** The arcs from the source to a reached node. */
  routeTo(node: number): number[] {
    return this.graph.routeTo(node, (reached) => this.via[reached]);
  }

  private settleNodes(weights: Float64Array, goalsLeft: number, beyond: number): void {
    const { frontier, isGoal, isDown } = this;
    const { distance } = frontier;
    const { first, arcs, heads } = this.graph.outgoing;
    const { noTransit } = this.graph;
    let radius = Infinity;
    for (let node = frontier.settle(radius); node !== NONE; node = frontier.settle(radius)) {
      const here = distance[node];
      if (isGoal[node]) {
        goalsLeft--;
        if (goalsLeft === 0) {
          if (beyond === 0) {
            return;
          }
          radius = here + beyond;
        }
      }
      if (noTransit?.[node] && frontier.via[node] !== NONE) {
        continue;
      }
      for (let slot = first[node], end = first[node + 1]; slot < end; slot++) {
        const arc = arcs[slot];
        const there = here + weights[arc >> 1];
        if (there < distance[heads[slot]] && !isDown[arc >> 1]) {
          frontier.reach(heads[slot], there, arc);
        }
      }
    }
  }
}
