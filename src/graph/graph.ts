/**
 * An arc is one direction of a link: arc 2l runs along link l as it was written, and arc 2l + 1 runs against it.
 */
export const linkOf = (arc: number): number => arc >> 1;
export const opposite = (arc: number): number => arc ^ 1;

/** Stands for "no node", "no link" or "no arc". */
export const NONE = -1;

/** The arcs that leave node v fill the slots from `first[v]` up to `first[v + 1]`, in the order of their links. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly arcs: Int32Array;
  readonly heads: Int32Array;
}

/** The shape of a network, without weights. Nodes and links are numbered from 0. */
export class Graph {
  private cachedOutgoing?: Adjacency;
  private cachedIncident?: Adjacency;
  private cachedReverse?: Graph;

  constructor(
    readonly nodeCount: number,
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly twoWay: Uint8Array,
    /** 1 for each node at which routes may only start or end. Absent if there is none. */
    readonly noTransit?: Uint8Array,
    /** The nodes that only join others. No traffic starts or ends at one, unless a target names it. */
    readonly lans: ReadonlySet<number> = new Set(),
  ) {}

  get linkCount(): number {
    return this.from.length;
  }

  tail(arc: number): number {
    return arc & 1 ? this.to[arc >> 1] : this.from[arc >> 1];
  }

  head(arc: number): number {
    return arc & 1 ? this.from[arc >> 1] : this.to[arc >> 1];
  }

  headsOf(arcs: Int32Array): Int32Array {
    const heads = new Int32Array(arcs.length);
    for (let i = 0; i < arcs.length; i++) {
      heads[i] = this.head(arcs[i]);
    }
    return heads;
  }

  /** False for the direction against a one-way link. */
  allows(arc: number): boolean {
    return (arc & 1) === 0 || this.twoWay[arc >> 1] === 1;
  }

  mayPass(node: number): boolean {
    return this.noTransit === undefined || this.noTransit[node] === 0;
  }

  /** Whether a way from this root may take an arc: it is allowed, and passes through no node that forbids that. */
  isOpenFrom(root: number, arc: number): boolean {
    const tail = this.tail(arc);
    const returnsToClosedRoot = this.head(arc) === root && !this.mayPass(root);
    return this.allows(arc) && (tail === root || this.mayPass(tail)) && !returnsToClosedRoot;
  }

  /** The arcs that a route may take. */
  get outgoing(): Adjacency {
    this.cachedOutgoing ??= this.twoWay.includes(0) ? this.buildAdjacency(false) : this.incident;
    return this.cachedOutgoing;
  }

  /** Both arcs of every link, allowed or not. */
  get incident(): Adjacency {
    this.cachedIncident ??= this.buildAdjacency(true);
    return this.cachedIncident;
  }

  /** The same arcs under the same numbers, each turned around: routes to a node become routes from it. */
  get reversed(): Graph {
    if (!this.cachedReverse) {
      this.cachedReverse = new Graph(
        this.nodeCount,
        this.to,
        this.from,
        this.twoWay,
        this.noTransit,
        this.lans,
      );
      this.cachedReverse.cachedReverse = this;
    }
    return this.cachedReverse;
  }

  /** Every link between two nodes, as an arc from `tail` to `head`, allowed or not. */
  arcsBetween(tail: number, head: number): number[] {
    const { first, arcs, heads } = this.incident;
    // Scan the end with fewer links, or looking up every link of a hub would take quadratic time.
    const fromTail = first[tail + 1] - first[tail] <= first[head + 1] - first[head];
    const near = fromTail ? tail : head;
    const far = fromTail ? head : tail;
    const found: number[] = [];
    for (let slot = first[near]; slot < first[near + 1]; slot++) {
      if (heads[slot] === far) {
        found.push(fromTail ? arcs[slot] : opposite(arcs[slot]));
      }
    }
    return found;
  }

  /** The arcs that lead to a node, given the last arc on the way to each node, which is NONE for the start. */
  routeTo(node: number, via: (node: number) => number): number[] {
    const route: number[] = [];
    for (let arc = via(node); arc !== NONE; arc = via(this.tail(arc))) {
      route.push(arc);
    }
    return route.reverse();
  }

  /** The nodes that a route of at least one arc visits. */
  nodesAlong(route: ArrayLike<number>): number[] {
    return [this.tail(route[0]), ...Array.from(route, (arc) => this.head(arc))];
  }

  /** A counting sort of the arcs by tail. Self-loops take no part in routes, so they are left out. */
  private buildAdjacency(bothWays: boolean): Adjacency {
    const { nodeCount, linkCount, from, to, twoWay } = this;
    const first = new Int32Array(nodeCount + 1);
    for (let link = 0; link < linkCount; link++) {
      if (from[link] === to[link]) {
        continue;
      }
      first[from[link] + 1]++;
      if (bothWays || twoWay[link]) {
        first[to[link] + 1]++;
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      first[node + 1] += first[node];
    }

    const arcs = new Int32Array(first[nodeCount]);
    const heads = new Int32Array(first[nodeCount]);
    const nextSlot = first.slice();
    for (let link = 0; link < linkCount; link++) {
      if (from[link] === to[link]) {
        continue;
      }
      const forward = nextSlot[from[link]]++;
      arcs[forward] = 2 * link;
      heads[forward] = to[link];
      if (bothWays || twoWay[link]) {
        const backward = nextSlot[to[link]]++;
        arcs[backward] = 2 * link + 1;
        heads[backward] = from[link];
      }
    }
    return { first, arcs, heads };
  }
}

/** The arcs that leave a node. For code outside hot loops. */
export function arcsFrom({ first, arcs }: Adjacency, node: number): Int32Array {
  return arcs.subarray(first[node], first[node + 1]);
}

export function lengthOf(route: ArrayLike<number>, weights: Float64Array): number {
  let length = 0;
  for (let hop = 0; hop < route.length; hop++) {
    length += weights[linkOf(route[hop])];
  }
  return length;
}

/** Gives one reusable search for each graph that it is asked about. */
export function perGraph<Search>(Kind: new (graph: Graph) => Search): (graph: Graph) => Search {
  const searches = new Map<Graph, Search>();
  return (graph) => {
    const search = searches.get(graph) ?? new Kind(graph);
    searches.set(graph, search);
    return search;
  };
}
