import { NONE } from "../../graph/graph.js";
import { Heap } from "../../graph/heap.js";
import type { Circulation } from "./circulation.js";

/** +1 searches backward from deficits for surpluses, and −1 forward from surpluses for deficits. */
export type Side = 1 | -1;

/**
 * Dijkstra's search over reduced lengths. Most of those are 0, so a node at the present distance skips the heap and
 * joins a plain queue. That is quicker, and it finds the goal with the fewest arcs first.
 */
export class ResidualSearch {
  /** The arc of the flow's way between each settled node and the source that reached it; NONE for a source. */
  readonly via: Int32Array;
  /** The settled nodes are the first `settledCount` of these, in order. */
  readonly settled: Int32Array;
  settledCount = 0;
  private readonly distance: Float64Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly heap = new Heap();

  constructor(private readonly circulation: Circulation) {
    const { nodeCount } = circulation.costs.graph;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount);
    this.settled = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
  }

  /**
   * Searches until it has settled `wanted` goals, and shifts the potentials so that the ways to them have reduced
   * length 0. If it would have to scan more nodes than the budget, it returns false and changes nothing.
   */
  run(sources: readonly number[], side: Side, wanted: number, budget: number): boolean {
    this.start(sources);
    const radius = this.spread(side, wanted, budget);
    const { settled, settledCount, distance } = this;
    const { potential } = this.circulation;
    if (radius > 0) {
      for (let i = 0; i < settledCount; i++) {
        potential[settled[i]] += side * (radius - distance[settled[i]]);
      }
    }
    return radius >= 0;
  }

  private start(sources: readonly number[]): void {
    const { distance, reached, reachedCount } = this;
    for (let i = 0; i < reachedCount; i++) {
      distance[reached[i]] = Infinity;
    }
    this.heap.clear();
    for (let i = 0; i < sources.length; i++) {
      reached[i] = sources[i];
      this.settled[i] = sources[i];
      distance[sources[i]] = 0;
      this.via[sources[i]] = NONE;
    }
    this.reachedCount = sources.length;
    this.settledCount = sources.length;
  }

  /** Returns how far it got, or −1 if the budget ran out. */
  private spread(side: Side, wanted: number, budget: number): number {
    const { distance, via, settled, reached, heap } = this;
    const { length, potential, surplus, costs } = this.circulation;
    const { first, arcs, heads } = costs.graph.incident;
    const turn = side > 0 ? 1 : 0;
    let level = 0;
    let goalsLeft = wanted;
    for (let scanned = 0; scanned < budget; scanned++) {
      while (scanned === this.settledCount) {
        if (heap.size === 0) {
          return level;
        }
        const key = heap.minKey;
        const next = heap.pop();
        if (key !== distance[next]) {
          continue;
        }
        level = key;
        settled[this.settledCount++] = next;
        if (side * surplus[next] > 0) {
          goalsLeft--;
          if (goalsLeft === 0) {
            return level;
          }
        }
      }
      const node = settled[scanned];
      const own = potential[node];
      for (let slot = first[node], end = first[node + 1]; slot < end; slot++) {
        const other = heads[slot];
        if (distance[other] <= level) {
          continue;
        }
        const arc = arcs[slot] ^ turn;
        const there = level + (length[arc] + side * (potential[other] - own));
        if (there >= distance[other]) {
          continue;
        }
        if (distance[other] === Infinity) {
          reached[this.reachedCount++] = other;
        }
        via[other] = arc;
        distance[other] = Math.max(there, level);
        if (there > level) {
          heap.push(there, other);
        } else {
          settled[this.settledCount++] = other;
          if (side * surplus[other] > 0) {
            goalsLeft--;
            if (goalsLeft === 0) {
              return level;
            }
          }
        }
      }
    }
    return -1;
  }
}
