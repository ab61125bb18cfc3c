// The messages that only the tabs need. The panel gets these types through messages.ts.

import type { MovedPairs } from "../report/keeps.js";
import type { MovedGroup } from "../report/solution.js";

export type { MovedGroup, MovedPairs };

/** Asks for `keep` lines against some side effects, and for a new solve. */
export interface KeepMovedRequest {
  readonly type: "keepMoved";
  readonly which: MovedPairs;
}
