// `route` and `keep`: targets that say what matters about the routes between some ends, and leave out the hops.

import type { Graph } from "../graph/graph.js";

export type Intent = RouteIntent | KeepIntent;

/** A node, or undefined for `*`. */
export type End = number | undefined;

export interface Ends {
  readonly from: End;
  readonly to: End;
}

interface IntentBase extends Ends {
  readonly name?: string;
  readonly line: number;
  /** The links that have failed, in ascending order. */
  readonly down: Int32Array;
}

/** Every way that is not good must be longer than the shortest good one, by the margin. */
export interface RouteIntent extends IntentBase {
  readonly kind: "route";
  /** A good way passes an item of each step, in this order. */
  readonly via: readonly Items[];
  /** A good way touches none of these. */
  readonly avoid: Items;
}

/** The routes that are shortest under the weights as written must stay so, and all others must lose by the margin. */
export interface KeepIntent extends IntentBase {
  readonly kind: "keep";
}

export interface Items {
  readonly nodes: ReadonlySet<number>;
  /** In the direction of travel. */
  readonly arcs: ReadonlySet<number>;
  /** Each item as a message shows it: "PAR", "satellite", "LON -- PAR". */
  readonly labels: readonly string[];
}

/** Pairs that one search can judge: from the root to each end or, where `inward`, from each end to the root. */
export interface Fan {
  readonly root: number;
  readonly inward: boolean;
  /** Undefined for every other node that `*` stands for. */
  readonly ends?: readonly number[];
}

/** The fewest fans that hold all the pairs between these ends. */
export function fansOf(graph: Graph, { from, to }: Ends): Fan[] {
  if (from !== undefined) {
    return [{ root: from, inward: false, ends: to === undefined ? undefined : [to] }];
  }
  if (to !== undefined) {
    return [{ root: to, inward: true }];
  }
  return everyEnd(graph).map((root) => ({ root, inward: false }));
}

export function endsIn(graph: Graph, { root, ends }: Fan): readonly number[] {
  return ends ?? everyEnd(graph).filter((end) => end !== root);
}

/** The nodes that `*` stands for, and whose pairs count as side effects: all but the LANs. */
export function everyEnd({ nodeCount, lans }: Graph): number[] {
  const ends: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    if (!lans.has(node)) {
      ends.push(node);
    }
  }
  return ends;
}

/** One pair of a fan, in the order of travel. */
export function pairOf({ root, inward }: Fan, end: number): { from: number; to: number } {
  return inward ? { from: end, to: root } : { from: root, to: end };
}
