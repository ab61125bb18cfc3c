// Ac, the all constraints method (Duan 2022, §5.2.1). Exact.

import type { Run } from "../run.js";
import { PrefixSearch, violated } from "./prefixes.js";
import type { ThesisMethod } from "./loop.js";
import { keepingRows } from "./optimizers.js";

export function ac(run: Run): ThesisMethod {
  const search = new PrefixSearch(run.model, run.clock);
  return {
    // Every route from the root to a node of a target that is not shortest.
    find: (values) => search.prefixRows(values, violated),
    optimizer: keepingRows(run, "primal"),
  };
}
