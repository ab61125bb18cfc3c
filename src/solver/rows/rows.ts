// The `rows` engine: exact for every linear objective and any mix of targets.
//
// It is a cutting-plane method. The rule "this detour is no shorter than the stretch that it bypasses" is a row
// of a linear program; there are exponentially many, and shortest-path searches find the few that matter.

import { loadHighs } from "../lp/highs.js";
import type { Finding, Run } from "../run.js";
import { frameOf } from "./change-model.js";
import { suspectsIn } from "./contradiction.js";
import { minimizeCount } from "./count.js";
import { minimizeLargest } from "./largest.js";
import { repairWhenTimeIsShort } from "./repair.js";
import { type Model, provingTotal, Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

export async function solveByRows(run: Run): Promise<Finding> {
  const { objective } = run.problem;
  const rounds = new Rounds(await loadHighs(), run);
  repairWhenTimeIsShort(rounds);
  const minimize =
    objective === "largest" ? minimizeLargest : objective === "count" ? minimizeCount : minimizeTotal;
  return rounds.withModel(frameOf(run.problem), (model) => {
    const weights = minimize(rounds, model);
    if (weights) return { kind: "weights", weights };
    // `largest` ends with ranges of its own in the model, so there any link of a row may be to blame.
    return {
      kind: "infeasible",
      suspects: objective === "largest" ? [...model.columns.keys()] : suspectsIn(model),
    };
  });
}

function minimizeTotal(rounds: Rounds, model: Model): Float64Array | undefined {
  return optimize(rounds, model, provingTotal(rounds.run, model.frame));
}
