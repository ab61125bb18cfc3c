// Sp, the split path method (Duan 2022, §3.2 and §5.1.1). Two searches for each target in a round.

import type { Run } from "../run.js";
import { ac } from "./ac.js";
import { PrefixSearch, hasOnePath, isPath, violated } from "./prefixes.js";
import type { ThesisMethod } from "./loop.js";
import { keepingRows, replacingRows } from "./optimizers.js";

export function sp(run: Run): ThesisMethod {
  const { model } = run;
  if (!model.requirements.some(isPath)) {
    run.notes.push("A tree needs no splitting, so `sp` becomes `ac` (§5.2.1).");
    return ac(run);
  }
  const search = new PrefixSearch(model, run.clock);
  return {
    // The whole path, and its prefix and suffix at each inner link: 1 + 2 × (length − 2) constraints (equation 3.4).
    find: (values) => [
      ...search.prefixRows(values, (all, target) =>
        isPath(target) ? all.filter(({ hops }) => hops >= Math.min(2, all.length)) : violated(all),
      ),
      ...search.suffixRows(values, (all) => all.filter(({ hops }) => hops >= 2 && hops < all.length)),
    ],
    optimizer: hasOnePath(model) ? replacingRows(run, { onlyFall: false }) : keepingRows(run, "dual"),
  };
}
