// The `rows` engine: exact for every linear objective and any mix of targets.
//
// It is a cutting-plane method. The rule "this detour is no shorter than the stretch that it bypasses" is a row
// of a linear program; there are exponentially many, and shortest-path searches find the few that matter.

import { loadHighs } from "../lp/highs.js";
import { type Finding, lostPrecision, type Run } from "../run.js";
import { frameOf } from "./change-model.js";
import { suspectsIn } from "./contradiction.js";
import { minimizeCount } from "./count.js";
import { minimizeLargest } from "./largest.js";
import { repairWhenTimeIsShort } from "./repair.js";
import { provingTotal, Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

export async function solveByRows(run: Run): Promise<Finding> {
  const { objective } = run.problem;
  const rounds = new Rounds(await loadHighs(), run);
  repairWhenTimeIsShort(rounds);
  return rounds.withModel(frameOf(run.problem), (model) => {
    // The least total change comes first under any objective: it settles whether weights exist, and is an answer to fall back on.
    const weights = optimize(
      rounds,
      model,
      objective === "total" ? provingTotal(run, model.frame) : undefined,
    );
    if (!weights) {
      return { kind: "infeasible", suspects: suspectsIn(model) };
    }
    if (run.offer(weights)) {
      throw lostPrecision();
    }
    if (objective === "largest") {
      minimizeLargest(rounds, model);
    }
    if (objective === "count") {
      minimizeCount(rounds, model);
    }
    return { kind: "weights", weights: run.best?.weights ?? weights };
  });
}
