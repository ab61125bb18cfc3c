// The `rows` engine: exact for every linear objective and any mix of targets.
//
// It is a cutting-plane method. The rule "this detour is no shorter than the stretch that it bypasses" is a row
// of a linear program; there are exponentially many, and shortest-path searches find the few that matter.

import { SAME_VALUE } from "../../problem/tolerances.js";
import { anyAnswer, goalOf } from "../local/goals.js";
import { withLocalSearch } from "../local/local-search.js";
import { loadHighs } from "../lp/runtime.js";
import { isCapped, totalOf, valueOf } from "../model/model.js";
import { ANSWERED, type Finding, infeasible, type Run } from "../run.js";
import type { ChangeProgram } from "./change-program.js";
import { changeSpaceOf } from "./change-space.js";
import { minimizeWithFewChanges } from "./few-changes.js";
import { minimizeLargest } from "./largest.js";
import { repairWhileWaiting } from "./repair.js";
import { type OnBound, Rounds } from "./rounds.js";
import { branch, round } from "./whole.js";

export async function solveByRows(run: Run): Promise<Finding> {
  const rounds = new Rounds(await loadHighs(), run);
  const program = rounds.newProgram(changeSpaceOf(run.model));
  repairWhileWaiting(rounds, program);
  try {
    program.add(run.leftovers.rows ?? []);
    run.leftovers = { rows: program.rows };
    return await solveWith(rounds, program);
  } finally {
    program.dispose();
  }
}

async function solveWith(rounds: Rounds, program: ChangeProgram): Promise<Finding> {
  const { run } = rounds;
  const { model } = run;
  const { objective, caps, budget } = model;
  const { start } = program.space;
  run.prove(valueOf(model, start));

  // The least total comes first under any objective, whole or not: it is quick, and shows whether an answer can exist.
  const onBound = provingTotal(run, start);
  const relaxed = rounds.meet(program, onBound);
  if (!relaxed) {
    return { kind: "infeasible", suspects: [...(program.contradiction?.slopes.keys() ?? [])] };
  }
  run.leftovers = { rows: program.rows, duals: program.dualSum() };
  if (totalOf(model, relaxed) > budget * (1 + SAME_VALUE)) {
    return infeasible(model);
  }
  if (run.bound > run.cutoff * (1 + SAME_VALUE)) {
    return ANSWERED;
  }
  const rounding = round(rounds, program, relaxed);
  let { rounded: values, isLeast } = rounding;
  // The least total is of no use if a cap rules it out, as one that rules out the rounding most likely does.
  const needsLeast =
    objective === "total" && !run.isSatisfied && (caps.length === 0 || run.best !== undefined);
  if (needsLeast ? !isLeast : !values && !isCapped(model)) {
    const goal = needsLeast ? goalOf(run) : anyAnswer(run);
    await withLocalSearch(run, program.rows, relaxed, isCapped(model) ? undefined : goal, () => {
      values = branch(rounds, program, rounding.rounded, onBound);
      isLeast = true;
    });
    if (!values && !run.best) {
      return { kind: "infeasible", suspects: [...program.columns.keys()] };
    }
  }
  if (values) {
    rounds.submit(values);
  }
  const leastTotal = values && isLeast ? totalOf(model, values) : 0;
  const isBestTotal = objective === "total" && run.best && (run.isProved || run.best.total <= leastTotal);
  if (isBestTotal || run.isSatisfied) {
    return ANSWERED;
  }
  // With no rows, only the unavoidable changes were made, and nothing has fewer or smaller ones.
  if (program.rows.length === 0) {
    return run.best ? ANSWERED : infeasible(model);
  }

  if (objective === "largest" && !isCapped(model)) {
    await minimizeLargest(rounds, program, relaxed);
  } else if (objective !== "total" || caps.length > 0) {
    await minimizeWithFewChanges(rounds, program, relaxed);
  }
  return run.best || run.cutoff < Infinity ? ANSWERED : infeasible(model);
}

/** Passes bounds on the total change from `start` on to the run, if that is what it minimises. */
export function provingTotal(run: Run, start: Float64Array): OnBound | undefined {
  if (run.model.objective !== "total") {
    return undefined;
  }
  const unavoidable = totalOf(run.model, start);
  return (bound) => run.prove(unavoidable + bound);
}
