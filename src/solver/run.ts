import { perGraph } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { measure } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import type { Engine, Progress, StopCause } from "../report/solution.js";
import { faultOf } from "../verify/verify.js";

/** What an engine ends with. The weights are not yet verified. */
export type Finding =
  | { readonly kind: "weights"; readonly weights: Float64Array }
  /** No weights exist, and only the limits of the suspect links can be to blame. */
  | { readonly kind: "infeasible"; readonly suspects: readonly number[] };

/** Unwinds an engine that cannot go on. `solve` catches it and reports what the run has by then. */
export class Stop extends Error {
  constructor(
    readonly why: StopCause,
    message: string,
  ) {
    super(message);
  }
}

export const lostPrecision = (): Stop =>
  new Stop(
    "precision",
    "The numbers span too many orders of magnitude for a verified answer. Round the smallest weights to 0, or bring the largest down.",
  );

export interface Incumbent {
  readonly weights: Float64Array;
  readonly value: number;
  /** Breaks ties in `value`. */
  readonly total: number;
}

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** The state of one solve that outlives any engine: the clock, the proven bound and the best verified answer. */
export class Run {
  engine: Engine = "flow";
  rounds = 0;
  bound = 0;
  best?: Incumbent;
  /** Milliseconds, for the thesis's methods. */
  phases?: Record<"find" | "optimize" | "check", number>;
  readonly searchIn = perGraph(ShortestPaths);
  readonly notes: string[] = [];
  private readonly started = performance.now();
  private reported = -Infinity;
  private wholeCosts?: boolean;

  constructor(
    readonly problem: Problem,
    /** In seconds. */
    readonly timeLimit = Infinity,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get milliseconds(): number {
    return performance.now() - this.started;
  }

  get secondsLeft(): number {
    return this.timeLimit - this.milliseconds / 1000;
  }

  /** A run for a side question, on the same clock. */
  aside(problem: Problem): Run {
    const run = new Run(problem, this.secondsLeft);
    run.outOfTime = () => this.outOfTime();
    return run;
  }

  checkTime(): void {
    if (this.secondsLeft <= 0) {
      throw this.outOfTime();
    }
  }

  outOfTime(): Stop {
    return new Stop("time-limit", `The time limit of ${this.timeLimit} s ran out.`);
  }

  nextRound(): void {
    this.checkTime();
    this.rounds++;
    this.report();
  }

  /** Records that no answer has a smaller value. */
  prove(bound: number): void {
    const { integer, objective, links } = this.problem;
    if (bound <= this.bound) {
      return;
    }
    const isWhole =
      (integer || objective === "count") && (this.wholeCosts ??= links.cost.every(Number.isInteger));
    this.bound = isWhole ? Math.ceil(bound - 1e-6) + 0 : bound;
    this.report();
  }

  /** Keeps these weights if the verifier accepts them and they beat the best so far. Returns their fault, if any. */
  offer(weights: Float64Array): string | undefined {
    if (weights === this.best?.weights) {
      return undefined;
    }
    const { problem, best } = this;
    const fault = faultOf(problem, weights, this.searchIn);
    if (fault) {
      return fault;
    }
    const total = measure(problem.links, weights, "total");
    const value = problem.objective === "total" ? total : measure(problem.links, weights, problem.objective);
    const ties = best && Math.abs(value - best.value) <= 1e-9 * value;
    if (!best || (ties ? total <= best.total : value < best.value)) {
      this.best = { weights, value, total };
    }
    this.report();
    return undefined;
  }

  report(): void {
    if (!this.onProgress) {
      return;
    }
    const { milliseconds } = this;
    if (milliseconds - this.reported < MILLISECONDS_BETWEEN_REPORTS) {
      return;
    }
    this.reported = milliseconds;
    this.onProgress({ round: this.rounds, bound: this.bound, best: this.best?.value, milliseconds });
  }
}
