import type { NetworkView } from "../../src/extension/messages.js";

/** Each node's neighbours, whatever the direction of the links. */
export class Topology {
  /** Where the neighbours of each node start in `others`. */
  private readonly first: Int32Array;
  private readonly others: Int32Array;

  constructor(
    readonly nodeCount: number,
    readonly from: ArrayLike<number>,
    readonly to: ArrayLike<number>,
  ) {
    this.first = new Int32Array(nodeCount + 1);
    this.others = new Int32Array(2 * from.length);
    for (let link = 0; link < from.length; link++) {
      for (const end of [from[link], to[link]]) {
        this.first[end + 1]++;
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      this.first[node + 1] += this.first[node];
    }
    const next = this.first.slice();
    for (let link = 0; link < from.length; link++) {
      this.others[next[from[link]]++] = to[link];
      this.others[next[to[link]]++] = from[link];
    }
  }

  neighbours(node: number): Int32Array {
    return this.others.subarray(this.first[node], this.first[node + 1]);
  }

  /** The number of links from the nearest source to each node; −1 where there is no way. `order` lists the reached nodes. */
  hopsFrom(sources: readonly number[]): { hops: Int32Array; order: number[] } {
    const { first, others } = this;
    const hops = new Int32Array(this.nodeCount).fill(-1);
    const order = [...sources];
    for (const source of sources) {
      hops[source] = 0;
    }
    for (let i = 0; i < order.length; i++) {
      for (let slot = first[order[i]]; slot < first[order[i] + 1]; slot++) {
        if (hops[others[slot]] >= 0) {
          continue;
        }
        hops[others[slot]] = hops[order[i]] + 1;
        order.push(others[slot]);
      }
    }
    return { hops, order };
  }
}

/** For each link, how far it bends aside, in steps, so that links between the same two nodes stay apart. */
export function bendsOf({ from, to, names }: NetworkView): Float32Array {
  const pairOf = (link: number): number =>
    Math.min(from[link], to[link]) * names.length + Math.max(from[link], to[link]);
  const sizes = new Map<number, number>();
  const ranks = Float32Array.from(from, (_, link) => {
    const rank = sizes.get(pairOf(link)) ?? 0;
    sizes.set(pairOf(link), rank + 1);
    return rank;
  });
  return ranks.map((rank, link) => {
    if (from[link] === to[link]) {
      return rank;
    }
    const middleRank = ((sizes.get(pairOf(link)) ?? 1) - 1) / 2;
    // A link that runs the other way has its left and right swapped.
    const side = from[link] < to[link] ? 1 : -1;
    return side * (rank - middleRank);
  });
}
