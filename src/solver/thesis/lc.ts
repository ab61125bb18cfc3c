// Lc, the limit constraints method (Duan 2022, §3.3 and §5.1.1). One search and one constraint for each target in a round.

import type { Run } from "../run.js";
import { type Prefix, PrefixSearch, hasOnePath, violated } from "./prefixes.js";
import type { ThesisMethod } from "./loop.js";
import { replacingRows } from "./optimizers.js";

/** Takes only the prefix with the most negative E (equation 3.19). */
export const lc = (run: Run): ThesisMethod =>
  limiting(run, (prefixes) =>
    violated(prefixes)
      .sort((a, b) => b.excess - a.excess)
      .slice(0, 1),
  );

/** Lc before its "modification", with every prefix. Tables 3.2 and C.1–C.3 measure this one. */
export const formerLc = (run: Run): ThesisMethod => limiting(run, (prefixes) => prefixes);

function limiting(run: Run, choose: (prefixes: Prefix[]) => Prefix[]): ThesisMethod {
  const search = new PrefixSearch(run.model, run.clock);
  return {
    find: (values) => search.prefixRows(values, choose),
    // With more than one path, weights only fall, so that serving one target does not lengthen another.
    optimizer: replacingRows(run, { onlyFall: !hasOnePath(run.model) }),
  };
}
