// The messages that only the tabs need. The panel gets these types through messages.ts.

import type { MovedPairs } from "../report/keeps.js";
import type { MovedGroup, Reason } from "../report/solution.js";

export type { MovedGroup, MovedPairs };

export type ReasonView =
  | { readonly kind: "range" }
  /** `titles` are those of its targets. */
  | (Exclude<Reason, { kind: "range" }> & { readonly titles: readonly string[] });

/** Asks for `keep` lines against some side effects, and for a new solve. */
export interface KeepMovedRequest {
  readonly type: "keepMoved";
  readonly which: MovedPairs;
}
