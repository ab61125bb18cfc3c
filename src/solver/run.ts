import { perGraph } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { RESIDUE, SAME_VALUE, SUM_ROUNDING, WHOLE, WIDEST_ROUNDING_GAP } from "../problem/tolerances.js";
import type { Engine } from "../report/solution.js";
import type { Clock } from "./clock.js";
import { type Model, totalOf, valueOf } from "./model/model.js";

/** What an engine ends with. */
export type Finding =
  /** The run holds the answer. */
  | { readonly kind: "answer" }
  /** There is none, and only the limits of the suspect variables can be to blame. */
  | { readonly kind: "infeasible"; readonly suspects: readonly number[] };

export const ANSWERED: Finding = { kind: "answer" };

export interface Incumbent {
  readonly values: Float64Array;
  readonly value: number;
  /** Breaks ties in `value`. */
  readonly total: number;
}

/** Whoever a run works for. */
export interface Client {
  /** Whether these values meet every rule. No engine's word is taken for that. */
  accepts(values: Float64Array): boolean;
  onBound?(bound: number): void;
  onRound?(): void;
  onBest?(): void;
}

/** The state of one search that outlives any engine: the proven bound and the best accepted answer. */
export class Run {
  engine: Engine = "flow";
  rounds = 0;
  bound = 0;
  best?: Incumbent;
  /** Milliseconds, for the thesis's methods. */
  phases?: Record<"find" | "optimize" | "check", number>;
  /** Set by a method that minimises something else. Even where its value meets the bound, its tie-break is unproved. */
  hasOtherObjective = false;
  readonly notes: string[] = [];
  private hasWholeCosts?: boolean;

  constructor(
    readonly model: Model,
    readonly clock: Clock,
    private readonly client: Client,
    readonly searchIn = perGraph(ShortestPaths),
  ) {}

  nextRound(): void {
    this.clock.check();
    this.rounds++;
    this.client.onRound?.();
  }

  /** Records that no answer has a smaller value. The bound must not come from an answer. */
  prove(bound: number): void {
    if (!(bound > this.bound)) {
      return;
    }
    const rounded = this.hasWholeValues ? Math.ceil(bound - WHOLE - SUM_ROUNDING * bound) : bound;
    this.bound = Math.max(this.bound, rounded);
    this.client.onBound?.(this.bound);
  }

  /** Says whether these values are accepted, and keeps them if they also beat the best so far. */
  offer(values: Float64Array): boolean {
    const { model, best } = this;
    if (values === best?.values) {
      return true;
    }
    if (!this.client.accepts(values)) {
      return false;
    }
    const total = totalOf(model, values);
    const value = model.objective === "total" ? total : valueOf(model, values);
    const offered = { values, value, total };
    if (!best || beats(offered, best)) {
      this.best = offered;
      this.client.onBest?.();
    }
    return true;
  }

  /** Whether the bound meets the best value, to within rounding. */
  get isProved(): boolean {
    const { best } = this;
    if (!best) {
      return false;
    }
    const rounding = this.hasWholeValues ? 10 * SUM_ROUNDING * best.value : roundingIn(this.model, best);
    return best.value - this.soundBound <= rounding;
  }

  get isOptimal(): boolean {
    return this.isProved && !this.hasOtherObjective;
  }

  /** A bound above an accepted value is no bound: rounding has spoilt it, and then nothing is proved. */
  get soundBound(): number {
    const isSpoilt = this.best !== undefined && this.bound > this.best.value * (1 + WIDEST_ROUNDING_GAP);
    return isSpoilt ? 0 : this.bound;
  }

  private get hasWholeValues(): boolean {
    const { integer, objective, variables } = this.model;
    if (!integer && objective !== "count") {
      return false;
    }
    this.hasWholeCosts ??= variables.objectiveCost.every(Number.isInteger);
    return this.hasWholeCosts;
  }
}

function beats(offered: Incumbent, best: Incumbent): boolean {
  const ties = Math.abs(offered.value - best.value) <= SAME_VALUE * offered.value;
  return ties ? offered.total < best.total : offered.value < best.value;
}

/** How far rounding alone can set an answer's value apart from its bound. */
function roundingIn({ variables, objective, integer }: Model, { values, value }: Incumbent): number {
  if (integer || objective === "count") {
    return SAME_VALUE * value;
  }
  const { written, objectiveCost } = variables;
  let inWeights = 0;
  for (let variable = 0; variable < values.length; variable++) {
    const change = Math.abs(values[variable] - written[variable]);
    if (change > 0) {
      const slope = objectiveCost[variable] * (objective === "squares" ? 2 * change : 1);
      inWeights += slope * RESIDUE * Math.max(values[variable], written[variable]);
    }
  }
  return SAME_VALUE * value + Math.min(inWeights, WIDEST_ROUNDING_GAP * value);
}
