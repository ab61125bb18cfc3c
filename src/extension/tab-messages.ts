// The messages that only the tabs need. The panel gets these types through messages.ts.

import type { Reason } from "../report/solution.js";

export type ReasonView =
  | { readonly kind: "range" }
  /** `titles` are those of its targets. */
  | (Exclude<Reason, { kind: "range" }> & { readonly titles: readonly string[] });
