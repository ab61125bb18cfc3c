// The `rows` engine: exact for every linear objective and any mix of targets.
//
// It is a cutting-plane method. The rule "this detour is no shorter than the stretch that it bypasses" is a row
// of a linear program; there are exponentially many, and shortest-path searches find the few that matter.

import { loadHighs } from "../lp/highs.js";
import type { Finding, Run } from "../run.js";
import { frameOf } from "./change-model.js";
import { Rounds } from "./rounds.js";

export async function solveByRows(run: Run): Promise<Finding> {
  const rounds = new Rounds(await loadHighs(), run);
  const frame = frameOf(run.problem);
  return rounds.withModel(frame, (model) => {
    const weights = rounds.meet(model, rounds.provingTotal(frame));
    return weights
      ? { kind: "weights", weights }
      : { kind: "infeasible", suspects: [...model.columns.keys()] };
  });
}
