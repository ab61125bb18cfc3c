import { NONE } from "./graph.js";
import { Heap } from "./heap.js";

/** The state of one Dijkstra search. Clearing it costs only as much as the search did. */
export class Frontier {
  /** Final for a settled node, an upper bound for one that is only reached, and otherwise infinite. */
  readonly distance: Float64Array;
  /** The arc by which each reached node was reached; NONE for a source. */
  readonly via: Int32Array;
  private readonly reachedNodes: Int32Array;
  private reachedCount = 0;
  private readonly heap = new Heap();

  constructor(nodeCount: number) {
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount);
    this.reachedNodes = new Int32Array(nodeCount);
  }

  get reached(): Int32Array {
    return this.reachedNodes.subarray(0, this.reachedCount);
  }

  clear(): void {
    const { distance, reachedNodes, reachedCount } = this;
    for (let i = 0; i < reachedCount; i++) {
      distance[reachedNodes[i]] = Infinity;
    }
    this.reachedCount = 0;
    this.heap.clear();
  }

  /** Records a better way to a node. */
  reach(node: number, distance: number, via: number): void {
    if (this.distance[node] === Infinity) {
      this.reachedNodes[this.reachedCount++] = node;
    }
    this.distance[node] = distance;
    this.via[node] = via;
    this.heap.push(distance, node);
  }

  /** Settles and returns the nearest waiting node, or NONE when none waits within the radius. */
  settle(radius: number): number {
    const { heap, distance } = this;
    while (heap.size > 0 && heap.minKey <= radius) {
      const key = heap.minKey;
      const node = heap.pop();
      // Any other entry is stale: the node was reached again by a shorter way.
      if (key === distance[node]) {
        return node;
      }
    }
    return NONE;
  }
}
