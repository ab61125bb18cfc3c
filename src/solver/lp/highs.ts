import type { Highs, Model, SparseMatrix } from "highs";
import { lostPrecision, type Run } from "../run.js";
import type { Constraint, Program } from "./program.js";

export type { Highs };

let loading: Promise<Highs> | undefined;

/** HiGHS (Huangfu and Hall 2018), loaded on first use. It finds highs.wasm beside its own code. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= import("highs").then((module) => module.default()));
}

const OPTIONS = {
  output_flag: false,
  // Rows hold only ±1 and need no scaling. Devex pricing starts afresh cheaply after each batch of new rows.
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
  // The defaults are far coarser than the language's rule for ties, and would call a near miss optimal.
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  mip_feasibility_tolerance: 1e-9,
  mip_rel_gap: 0,
  mip_abs_gap: 0,
};

const FEASIBLE_SOLUTION = 2;

/** A program that stays alive in HiGHS, so that each solve starts from the last basis. */
export class HighsProgram implements Program {
  /** No solution of the last solve, finished or not, costs less than this. */
  bound = -Infinity;
  /** The best solution of an integer solve that ran out of time. */
  unfinished?: Float64Array;
  /** After a solve without a solution: multipliers of the rows that add up to a contradiction, if HiGHS has them. */
  ray?: Float64Array;
  private readonly model: Model;
  private columnCount = 0;
  private rowCount = 0;
  private hasIntegers = false;
  /** Additions wait here to cross into WebAssembly in one call. */
  private columns: [cost: number, lower: number, upper: number][] = [];
  private rows: Constraint[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly run: Run,
  ) {
    this.model = highs.createModel();
    this.model.options.set(OPTIONS);
  }

  addColumn(cost: number, lower: number, upper: number): number {
    this.columns.push([cost, lower, upper]);
    return this.columnCount++;
  }

  addRow(row: Constraint): void {
    this.rows.push(row);
    this.rowCount++;
  }

  /** Adds a column together with its entries in rows that exist: the one step of column generation. */
  addColumnIn(rows: readonly number[], coefficients: readonly number[], cost: number): number {
    this.flush();
    this.model.addCol(cost, 0, Infinity, { indices: rows, values: coefficients });
    return this.columnCount++;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.flush();
    this.model.changeColBounds(column, lower, upper);
  }

  setWhole(columns: readonly number[], isWhole = true): void {
    if (columns.length === 0) {
      return;
    }
    this.flush();
    this.hasIntegers = isWhole;
    const indices = Int32Array.from(columns).sort();
    this.model.changeColsIntegrality(
      { kind: "set", indices },
      new Int32Array(indices.length).fill(Number(isWhole)),
    );
  }

  solve(): Float64Array | undefined {
    this.flush();
    this.unfinished = this.ray = undefined;
    const { model } = this;
    const { optimal, empty, infeasible, unboundedOrInfeasible, unbounded, timeLimit } =
      this.highs.constants.modelStatus;
    // Presolve would throw the basis away, so only integer programs get it. Its "infeasible" can be false.
    let status = this.attempt(this.hasIntegers);
    const isSettled =
      status === optimal ||
      status === empty ||
      status === timeLimit ||
      (status === infeasible && !this.hasIntegers);
    if (!isSettled) {
      model.clearSolver();
      status = this.attempt(false);
    }

    if (status === infeasible && !this.hasIntegers) {
      this.ray = model.getDualRay()?.values;
    }
    if (status === infeasible || status === unboundedOrInfeasible || status === unbounded) {
      return undefined;
    }
    if (this.hasIntegers) {
      this.bound = Number(model.info.get("mip_dual_bound"));
    }
    if (status === timeLimit) {
      const hasSolution = this.hasIntegers && model.info.get("primal_solution_status") === FEASIBLE_SOLUTION;
      if (hasSolution) {
        this.unfinished = model.getSolution().colValue;
      }
      throw this.run.outOfTime();
    }
    if (status !== optimal && status !== empty) {
      throw lostPrecision();
    }
    if (!this.hasIntegers) {
      this.bound = model.getObjectiveValue();
    }
    return model.getSolution().colValue;
  }

  /** The price of each row at the last optimum. */
  get prices(): Float64Array {
    return this.model.getSolution().rowDual;
  }

  dispose(): void {
    this.model.dispose();
  }

  private attempt(presolve: boolean): number {
    const { model, run } = this;
    run.checkTime();
    model.zeroAllClocks();
    model.options.set({
      presolve: presolve ? "on" : "off",
      time_limit: Math.min(Math.max(run.secondsLeft, 1e-3), 1e9),
    });
    return this.guarded(() => model.run().modelStatus);
  }

  private flush(): void {
    const { columns, rows, model } = this;
    if (columns.length > 0) {
      const [cost, lower, upper] = [0, 1, 2].map((field) =>
        Float64Array.from(columns, (column) => column[field]),
      );
      const matrix = sparse("csc", this.rowCount - rows.length, columns.length, []);
      this.guarded(() => model.addCols({ cost, lower, upper, matrix }));
      this.columns = [];
    }
    if (rows.length > 0) {
      const lower = Float64Array.from(rows, (row) => row.lower);
      const upper = Float64Array.from(rows, (row) => row.upper);
      this.guarded(() =>
        model.addRows({ lower, upper, matrix: sparse("csr", rows.length, this.columnCount, rows) }),
      );
      this.rows = [];
    }
  }

  /** HiGHS refuses numbers that it takes for infinite, and reports numerical breakdown, by throwing. */
  private guarded<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      throw error instanceof this.highs.errors.HighsError ? lostPrecision() : error;
    }
  }
}

function sparse(
  format: "csc" | "csr",
  numRows: number,
  numCols: number,
  rows: readonly Constraint[],
): SparseMatrix {
  const starts = new Int32Array((format === "csr" ? numRows : numCols) + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.columns.length));
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  rows.forEach((row, i) => {
    indices.set(row.columns, starts[i]);
    values.set(row.coefficients, starts[i]);
  });
  return { format, numRows, numCols, starts, indices, values };
}
