import type { Method, Problem } from "../problem/problem.js";
import type { Progress, Solution } from "../problem/solution.js";
import { standings } from "../problem/verify.js";
import { solveExactly, solveTrivially } from "./auto.js";
import { describeAnswer, describeRun } from "./describe.js";
import { Run, Stop } from "./run.js";

export interface SolveOptions {
  /** Overrides the problem's own `method`. */
  readonly method?: Method;
  /** In seconds. There is none by default. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** Changes the weights as little as possible so that every target is a shortest route. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solution> {
  const run = new Run(problem, options.timeLimit, options.onProgress);
  const before = standings(problem, problem.links.weight);
  try {
    const method = options.method ?? problem.method;
    const unsolved =
      method !== "auto"
        ? `method ${method}`
        : problem.integer
          ? "weights integer"
          : problem.objective !== "total" && `minimize ${problem.objective}`;
    if (unsolved) throw new Stop("refused", `\`${unsolved}\` is not supported.`);
    const finding =
      solveTrivially(
        run,
        before.every(({ rival }) => !rival),
      ) ?? (await solveExactly(run));
    if (finding.kind === "infeasible") {
      const conflict = {
        targets: problem.targets.map(({ line }) => line),
        links: [],
        limits: [],
        minimal: false,
        message: "The targets cannot all be met.",
      };
      return { status: "infeasible", ...describeRun(run, before), conflict };
    }
    const fault = run.offer(finding.weights);
    if (!run.best) throw new Error(`The verifier refused the answer of ${run.engine}: ${fault}.`);
    return describeAnswer(run, before, run.best);
  } catch (stop) {
    if (!(stop instanceof Stop)) throw stop;
    return {
      status: "stopped",
      cause: stop.why,
      reason: stop.message,
      bound: run.bound,
      ...describeRun(run, before),
    };
  }
}
