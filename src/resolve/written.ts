// A problem's parts as the user gave them: by name, and with their places.

import type { Place } from "../problem/diagnostic.js";
import type { Method, Objective } from "../problem/problem.js";

/** A name and where it stands. */
export interface Named extends Place {
  readonly text: string;
}

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

export interface LinkOptions extends Range {
  readonly fixed?: boolean;
  readonly cost?: number;
  readonly name?: Named;
}

/** The ways to which `only` can limit change. */
export const ONLY_CHOICES = ["raise", "lower"] as const;

export interface Settings extends Range {
  readonly objective?: Objective;
  readonly integer?: boolean;
  readonly margin?: number;
  readonly only?: (typeof ONLY_CHOICES)[number];
  readonly method?: Method;
}

/** One item of a `without`. */
export type Failure =
  | { readonly kind: "between"; readonly ends: readonly [Named, Named] }
  | { readonly kind: "link" | "node"; readonly name: Named };

/** Nodes in the order of travel. */
export type Chain = readonly Named[];

/** What a target of any kind may have. */
export interface TargetClauses {
  readonly name?: Named;
  readonly using: readonly Named[];
  readonly without: readonly Failure[];
}

export interface WrittenPath extends TargetClauses {
  readonly kind: "path";
  readonly place: Place;
  readonly chain: Chain;
}

export interface WrittenTree extends TargetClauses {
  readonly kind: "tree";
  readonly place: Place;
  readonly root: Named;
  readonly inward: boolean;
  readonly chains: Chain[];
}

/** A target before its hops are matched to links. */
export type WrittenTarget = WrittenPath | WrittenTree;
