import { type Method, METHODS, type Problem } from "../problem/problem.js";
import type { Answer, Progress, Solution } from "../report/solution.js";
import { type Standing, standings } from "../verify/verify.js";
import { InputError } from "../text/input-error.js";
import { list } from "../text/phrases.js";
import { solveExactly, solveTrivially } from "./auto.js";
import { findConflict } from "./conflict/conflict.js";
import { describeAnswer, describeRun } from "./describe.js";
import { withReasons } from "./explain/reasons.js";
import { sideEffects } from "../report/side-effects.js";
import { type Finding, type Incumbent, Run, Stop } from "./run.js";

export interface SolveOptions {
  /** Overrides the problem's own `method`. */
  readonly method?: Method;
  /** In seconds. When it runs out, the result is the best verified answer so far, or `stopped`. There is none by default. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Adds `reasons` to each change. */
  readonly explain?: boolean;
  /** Adds the other routes that move. */
  readonly sideEffects?: boolean;
}

/** Changes the weights as little as possible so that every target is a shortest route. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solution> {
  checkArguments(problem, options);
  const run = new Run(problem, options.timeLimit, options.onProgress);
  const before = standings(problem, problem.links.weight, run.searchIn);
  try {
    const isMet = before.every(({ rival }) => !rival);
    const finding = await find(run, options.method ?? problem.method, isMet);
    if (finding.kind === "infeasible") {
      const conflict = await findConflict(run, finding.suspects);
      return { status: "infeasible", ...describeRun(run, before), conflict };
    }
    const fault = run.offer(finding.weights);
    if (fault || !run.best) {
      throw new Error(`The verifier refused the answer of \`${run.engine}\`: ${fault}.`);
    }
    return answer(run, before, run.best, options);
  } catch (stop) {
    if (!(stop instanceof Stop)) {
      throw stop;
    }
    if (!run.best) {
      return {
        status: "stopped",
        cause: stop.why,
        reason: stop.message,
        bound: run.bound,
        ...describeRun(run, before),
      };
    }
    const isProved = run.bound >= run.best.value;
    run.notes.push(
      `${stop.message} ${isProved ? "The value is optimal, but a smaller total change may reach it too." : "This is the best answer that was found."}`,
    );
    return answer(run, before, run.best, options);
  }
}

async function find(run: Run, method: Method, isMet: boolean): Promise<Finding> {
  if (method === "auto" && run.problem.objective !== "squares") {
    return solveTrivially(run, isMet) ?? solveExactly(run);
  }
  const { refuseUnless, solveByThesis, solveSquares } = await import("./thesis/thesis.js");
  run.engine = method === "auto" ? "qp" : method;
  refuseUnless(run.engine, run.problem);
  return solveTrivially(run, isMet) ?? (method === "auto" ? solveSquares(run) : solveByThesis(run, method));
}

function answer(run: Run, before: readonly Standing[], best: Incumbent, options: SolveOptions): Answer {
  const plain = describeAnswer(run, before, best);
  return {
    ...plain,
    ...(options.explain && { changes: withReasons(run.problem, best.weights, plain.changes) }),
    ...(options.sideEffects && { sideEffects: sideEffects(run.problem, plain.changes) }),
  };
}

/** Callers in plain JavaScript have no compiler to stop them. */
function checkArguments(
  problem: Problem | undefined,
  { method = "auto", timeLimit = Infinity }: SolveOptions,
): void {
  if (!problem?.graph) {
    throw new InputError(
      "solve() needs the `problem` from parse() or build(). If that is undefined, see the `diagnostics`.",
    );
  }
  if (!METHODS.includes(method)) {
    throw new InputError(`The method must be ${list(METHODS, "or")}.`);
  }
  if (!(timeLimit >= 0)) {
    throw new InputError("The time limit must be a number of seconds, and not negative.");
  }
}
