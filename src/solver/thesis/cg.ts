// Cg, the column generation method (Zhang, Ma and Yang 1995; Duan 2022, §2.3.2). Exact.

import { Random } from "../../graph/random.js";
import type { Run } from "../run.js";
import { type Contest, Contests, violated } from "./contests.js";
import type { ThesisMethod } from "./loop.js";
import { keepingRows } from "./optimizers.js";

export function cg(run: Run): ThesisMethod {
  const contests = new Contests(run.problem);
  const random = new Random("cg");
  return {
    // One violated route, chosen at random: a whole path, or a tree's way to one of its nodes.
    find(weights) {
      let seen = 0;
      // Keeping the nth with chance 1/n leaves each equally likely to be the last one kept.
      const draw = (routes: Contest[]): Contest[] =>
        violated(routes)
          .filter(() => random.below(++seen) === 0)
          .slice(-1);
      return contests
        .prefixes(weights, (all, { kind }) => draw(kind === "path" ? all.slice(-1) : all))
        .slice(-1);
    },
    // Its column joins the restricted dual problem, whose prices are the changes (equations 2.14 and 2.15).
    optimizer: keepingRows(run, "dual"),
  };
}
