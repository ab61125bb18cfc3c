import type { Intent } from "../problem/intents.js";
import type { Target } from "../problem/problem.js";

/**
 * How a target fares under some weights. One that speaks of many pairs is represented by its worst, or by its longest
 * if none is bad.
 */
export interface Standing extends Partial<PairCounts> {
  readonly target: Target | Intent;
  /** Arcs in the order of travel: for a `route` the shortest good way. Empty if an intent has no pairs. */
  readonly route: readonly number[];
  /** A way between the same ends that is shorter, or not longer by the margin. Absent if the target is met. */
  readonly rival?: readonly number[];
  /** For a target that is met, but not alone: one of its routes, and another way as short. Never set for a `keep`. */
  readonly tie?: { readonly route: readonly number[]; readonly rival: readonly number[] };
}

/** Only an intent has these. */
export interface PairCounts {
  /** The pairs that it speaks of. */
  readonly pairs: number;
  readonly unmet: number;
  /** The pairs under a `*` that it does not speak of, since they have no suitable way. */
  readonly leftOut: number;
}
