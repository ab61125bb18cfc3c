import type { Model } from "javascript-lp-solver";
import type { Constraint, Program } from "./program.js";

export type SmallSolver = typeof import("javascript-lp-solver").default;

export const loadSmallSolver = async (): Promise<SmallSolver> =>
  (await import("javascript-lp-solver")).default;

/** Its tableau is dense and it ignores its own time-out, so it has stalled on some thousands of rows. */
const MOST_ROWS = 700;
const PRECISION = 1e-9;

/** A fresh, small program for javascript-lp-solver, which has no WebAssembly to load. Columns start at 0. */
export class SmallProgram implements Program {
  private readonly columns: {
    readonly upper: number;
    readonly entries: Record<string, number>;
    helps: boolean;
  }[] = [];
  private readonly constraints: Model["constraints"] = {};
  private rowCount = 0;

  constructor(private readonly solver: SmallSolver) {}

  addColumn(cost: number, _lower: 0, upper: number): number {
    return this.columns.push({ upper, entries: { cost }, helps: false }) - 1;
  }

  /** Only the row's lower bound counts. */
  addRow({ columns, coefficients, lower }: Constraint): void {
    const name = `row${this.rowCount++}`;
    this.constraints[name] = { min: lower };
    columns.forEach((column, i) => {
      this.columns[column].entries[name] = coefficients[i];
      this.columns[column].helps ||= coefficients[i] > 0;
    });
  }

  /** Undefined proves nothing here: it also stands for a program that is too large, and for cycling. */
  solve(): number[] | undefined {
    const { constraints } = this;
    const variables: Model["variables"] = {};
    this.columns.forEach(({ upper, entries, helps }, column) => {
      if (!helps || upper === 0) {
        return;
      }
      variables[`x${column}`] = upper < Infinity ? { ...entries, [`most${column}`]: 1 } : entries;
      if (upper < Infinity) {
        constraints[`most${column}`] = { max: upper };
      }
    });
    if (Object.keys(constraints).length > MOST_ROWS || Object.keys(variables).length === 0) {
      return undefined;
    }
    const result = this.solver.Solve(
      { optimize: "cost", opType: "min", constraints, variables },
      PRECISION,
    ) as Record<string, number | undefined>;
    return result.feasible ? this.columns.map((_, column) => result[`x${column}`] ?? 0) : undefined;
  }

  dispose(): void {}
}
