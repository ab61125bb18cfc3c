// Cg, the column generation method (Zhang, Ma and Yang 1995; Duan 2022, §2.3.2). Exact.

import { Random } from "../../graph/random.js";
import type { Requirement } from "../model/model.js";
import type { Run } from "../run.js";
import { type Prefix, isPath, PrefixSearch, violated } from "./prefixes.js";
import type { ThesisMethod } from "./loop.js";
import { keepingRows } from "./optimizers.js";

export function cg(run: Run): ThesisMethod {
  const search = new PrefixSearch(run.model, run.clock);
  const random = new Random("cg");
  return {
    // One violated route, chosen at random: a whole path, or a tree's way to one of its nodes.
    find(values) {
      let seen = 0;
      // Keeping the nth with chance 1/n leaves each equally likely to be the last one kept.
      function draw(prefixes: Prefix[], target: Requirement): Prefix[] {
        let kept: Prefix[] = [];
        for (const prefix of violated(isPath(target) ? prefixes.slice(-1) : prefixes)) {
          seen++;
          const ticket = random.below(seen);
          if (ticket === 0) {
            kept = [prefix];
          }
        }
        return kept;
      }
      return search.prefixRows(values, draw).slice(-1);
    },
    // Its column joins the restricted dual problem, whose prices are the changes (equations 2.14 and 2.15).
    optimizer: keepingRows(run, "dual"),
  };
}
