import type { Problem } from "../problem/problem.js";
import type { Progress } from "../report/solution.js";
import { faultOf } from "../verify/verify.js";
import type { Clock } from "./clock.js";
import { lower } from "./model/lower.js";
import { Run } from "./run.js";

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** The main run of a solve. It works on the solved form, and the verifier judges each answer by the written one. */
export function verifiedRun(problem: Problem, clock: Clock, onProgress?: (progress: Progress) => void): Run {
  const model = lower(problem);
  let reported = -Infinity;

  function report(): void {
    if (!onProgress) {
      return;
    }
    const { milliseconds } = clock;
    if (milliseconds - reported >= MILLISECONDS_BETWEEN_REPORTS) {
      reported = milliseconds;
      onProgress({ round: run.rounds, bound: run.bound, best: run.best?.value, milliseconds });
    }
  }

  const run: Run = new Run(model, clock, {
    accepts: (values) => faultOf(problem, model.linkMap.weightsOf(values), run.searchIn) === undefined,
    onBound: report,
    onRound: report,
    onBest: report,
  });
  return run;
}
