// Ac, the all constraints method (Duan 2022, §5.2.1). Exact.

import type { Run } from "../run.js";
import { Contests, violated } from "./contests.js";
import type { ThesisMethod } from "./loop.js";
import { keepingRows } from "./optimizers.js";

export function ac(run: Run): ThesisMethod {
  const contests = new Contests(run.problem);
  return {
    // Every route from the root to a node of a target that is not shortest.
    find: (weights) => contests.prefixes(weights, violated),
    optimizer: keepingRows(run, "primal"),
  };
}
