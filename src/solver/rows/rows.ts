// The `rows` engine: exact for every linear objective and any mix of targets.
//
// It is a cutting-plane method. The rule "this detour is no shorter than the stretch that it bypasses" is a row
// of a linear program; there are exponentially many, and shortest-path searches find the few that matter.

import { loadHighs } from "../lp/runtime.js";
import { totalOf } from "../model/model.js";
import { ANSWERED, type Finding, type Run } from "../run.js";
import { changeSpaceOf } from "./change-space.js";
import { minimizeCount } from "./count.js";
import { minimizeLargest } from "./largest.js";
import { repairWhenTimeIsShort } from "./repair.js";
import { type OnBound, Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

export async function solveByRows(run: Run): Promise<Finding> {
  const { model } = run;
  const rounds = new Rounds(await loadHighs(), run);
  repairWhenTimeIsShort(rounds);
  return rounds.withProgram(changeSpaceOf(model), (program) => {
    // The least total comes first under any objective: it settles whether an answer exists, and is one to fall back on.
    const values = optimize(rounds, program, provingTotal(run, program.space.start));
    if (!values) {
      return { kind: "infeasible", suspects: [...(program.contradiction?.slopes ?? program.columns).keys()] };
    }
    rounds.submit(values);
    if (model.objective === "largest") {
      minimizeLargest(rounds, program);
    }
    if (model.objective === "count") {
      minimizeCount(rounds, program);
    }
    return ANSWERED;
  });
}

/** Passes bounds on the total change from `start` on to the run, if that is what it minimises. */
export function provingTotal(run: Run, start: Float64Array): OnBound | undefined {
  if (run.model.objective !== "total") {
    return undefined;
  }
  const unavoidable = totalOf(run.model, start);
  return (bound) => run.prove(unavoidable + bound);
}
