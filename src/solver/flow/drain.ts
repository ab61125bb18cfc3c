import type { Circulation } from "./circulation.js";
import type { ResidualSearch, Side } from "./residual-search.js";

const DEAD_END = 2 ** 31 - 1;

/**
 * After a search from many sources: a blocking flow (Dinitz 1970) between them and the goals that it settled, over
 * arcs of reduced length 0. Stepping only to nodes that were settled earlier rules out cycles.
 */
export class Drain {
  /** When each node was settled; DEAD_END if it was not, or leads to no source any more. */
  private readonly rank: Int32Array;
  private readonly nextSlot: Int32Array;

  constructor(
    private readonly circulation: Circulation,
    private readonly search: ResidualSearch,
  ) {
    this.rank = new Int32Array(search.via.length).fill(DEAD_END);
    this.nextSlot = new Int32Array(search.via.length);
  }

  run(side: Side): void {
    const { rank, nextSlot, circulation } = this;
    const { settled, settledCount } = this.search;
    const { first } = circulation.costs.graph.incident;
    for (let i = 0; i < settledCount; i++) {
      rank[settled[i]] = i;
      nextSlot[settled[i]] = first[settled[i]];
    }
    for (let i = 0; i < settledCount; i++) {
      while (side * circulation.surplus[settled[i]] > 0 && rank[settled[i]] !== DEAD_END) {
        this.sendFrom(settled[i], side);
      }
    }
    for (let i = 0; i < settledCount; i++) {
      rank[settled[i]] = DEAD_END;
    }
  }

  /** Depth first, from a goal back to a source that is still out of balance. */
  private sendFrom(goal: number, side: Side): void {
    const { rank, nextSlot, circulation } = this;
    const { lengths, potential, surplus, costs } = circulation;
    const { first, arcs, heads } = costs.graph.incident;
    const turn = side > 0 ? 0 : 1;
    const way: number[] = [];
    let node = goal;
    while (side * surplus[node] >= 0) {
      const offset = lengths.startOf(node) - first[node];
      const length = side > 0 ? lengths.outward : lengths.inward;
      let slot = nextSlot[node];
      for (; slot < first[node + 1]; slot++) {
        const other = heads[slot];
        if (rank[other] >= rank[node]) {
          continue;
        }
        const reduced = length[slot + offset] + side * (potential[node] - potential[other]);
        if (reduced <= 0) {
          break;
        }
      }
      nextSlot[node] = slot;
      if (slot < first[node + 1]) {
        way.push(arcs[slot] ^ turn);
        node = heads[slot];
        continue;
      }
      rank[node] = DEAD_END;
      const last = way.pop();
      if (last === undefined) {
        return;
      }
      node = costs.graph.tail(last ^ turn);
    }
    circulation.send(way, Math.min(side * surplus[goal], -side * surplus[node]));
  }
}
