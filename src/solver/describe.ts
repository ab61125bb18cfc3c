import { lengthOf } from "../graph/graph.js";
import { tidySum } from "../problem/objective.js";
import { endsOf, type Problem } from "../problem/problem.js";
import { describeStanding } from "../report/check.js";
import type { Answer, Change, Solution, TargetResult, Timings } from "../report/solution.js";
import type { Standing } from "../verify/verify.js";
import { difference, tidy } from "../text/numbers.js";
import type { Incumbent, Run } from "./run.js";

type Common = Pick<
  Solution,
  "method" | "objective" | "changes" | "targets" | "rounds" | "milliseconds" | "notes"
>;

/** The fields that every outcome has. */
export function describeRun(run: Run, before: readonly Standing[], weights?: Float64Array): Common {
  const { problem } = run;
  const target = (standing: Standing): TargetResult => ({
    ...describeStanding(problem, standing),
    ...(weights && { after: tidy(lengthOf(standing.route, weights)) }),
  });
  return {
    method: run.engine,
    objective: problem.objective,
    changes: weights ? changesTo(problem, weights) : [],
    targets: before.map(target),
    rounds: run.rounds,
    milliseconds: timingsOf(run),
    notes: run.notes,
  };
}

function timingsOf({ milliseconds, phases }: Run): Timings {
  const round = (time: number): number => Number(time.toFixed(3));
  return {
    solve: round(milliseconds),
    ...(phases && { find: round(phases.find), optimize: round(phases.optimize), check: round(phases.check) }),
  };
}

export function describeAnswer(run: Run, before: readonly Standing[], { weights, value }: Incumbent): Answer {
  const { problem } = run;
  const { method, objective, ...rest } = describeRun(run, before, weights);
  const slack = roundingIn(problem, value, rest.changes);
  // A bound above a verified value is no bound: rounding has spoilt it, and then nothing is proved.
  const proven = run.bound > value + 1e-6 * value + slack ? 0 : run.bound;
  const isProved = value - proven <= slack;
  const bound = isProved ? value : tidySum(proven);
  return {
    status: isProved ? "optimal" : "feasible",
    method,
    objective,
    value,
    bound,
    gap: isProved ? 0 : tidySum((value - bound) / value),
    total: tidySum(
      rest.changes.reduce((sum, change) => sum + Math.abs(difference(change.new, change.old)), 0),
    ),
    ...rest,
  };
}

/** How far rounding alone can set a value apart from its bound. */
function roundingIn(
  { links, objective, integer }: Problem,
  value: number,
  changes: readonly Change[],
): number {
  if (integer || objective === "count") {
    return 1e-11 * value;
  }
  const stakes = changes.reduce((sum, change) => {
    const slope = objective === "squares" ? 2 * Math.abs(change.new - change.old) : 1;
    return sum + links.cost[change.link] * slope * Math.max(change.old, change.new);
  }, 0);
  return 1e-9 * value + 1e-12 * stakes;
}

function changesTo(problem: Problem, weights: Float64Array): Change[] {
  const { weight, line, names } = problem.links;
  const changes: Change[] = [];
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] === weight[link]) {
      continue;
    }
    const { from, to, twoWay } = endsOf(problem, link);
    const change = { line: line[link], from, to, old: weight[link], new: weights[link], link, twoWay };
    changes.push(names.has(link) ? { ...change, name: names.get(link) } : change);
  }
  return changes;
}
