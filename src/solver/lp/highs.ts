import type { Model, SparseMatrix } from "highs";
import { LP_TOLERANCES } from "../../problem/tolerances.js";
import type { Clock } from "../clock.js";
import { lostPrecision } from "../stop.js";
import type { Constraint, Program } from "./program.js";
import { guarded, hasAborted, type Highs } from "./runtime.js";

const OPTIONS = {
  output_flag: false,
  // Rows hold little but ±1 and need no scaling. Devex pricing starts afresh cheaply after each batch of new rows.
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
  primal_feasibility_tolerance: LP_TOLERANCES[0],
  dual_feasibility_tolerance: LP_TOLERANCES[0],
  mip_feasibility_tolerance: LP_TOLERANCES[0],
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  // Presolve throws a basis away. On small integer programs it has also given a wrong optimum, and has hung past the
  // time limit. These three heuristics would run it on subproblems even when it is off.
  presolve: "off",
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** In the clock's units. */
const WORK = { program: 200, solve: 150, integerSolve: 5000, pivot: 5, pivotForEachRow: 0.1, node: 300 };
const MOST_NODES = 2 ** 31 - 1;

const FEASIBLE_SOLUTION = 2;
const SHORTEST_TIME_LIMIT = 1e-3;
const LONGEST_TIME_LIMIT = 1e9;

interface Column {
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  /** Its entries in rows that exist. */
  readonly entries: Entries;
}

interface Entries {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

const NO_ENTRIES: Entries = { indices: [], values: [] };

/** A program that stays alive in HiGHS, so that each solve starts from the last basis. */
export class HighsProgram implements Program {
  /** HiGHS's word that no solution of the last solve, finished or not, costs less than this. */
  bound = -Infinity;
  /** The best solution of an integer solve that ran out of time. */
  unfinished?: Float64Array;
  multipliers?: Float64Array;
  private readonly model: Model;
  private readonly wholeColumns = new Set<number>();
  private columnCount = 0;
  private rowCount = 0;
  private looseness = 0;
  /** Additions wait here to cross into WebAssembly in one call. */
  private newColumns: Column[] = [];
  private newRows: Constraint[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly clock: Clock,
  ) {
    this.model = guarded(highs, () => highs.createModel());
    this.call((model) => model.options.set(OPTIONS));
    clock.work += WORK.program;
  }

  get hasIntegers(): boolean {
    return this.wholeColumns.size > 0;
  }

  addColumn(cost: number, lower: number, upper: number): number {
    this.newColumns.push({ cost, lower, upper, entries: NO_ENTRIES });
    return this.columnCount++;
  }

  addRow(row: Constraint): number {
    this.newRows.push(row);
    return this.rowCount++;
  }

  /** Adds a column together with its entries in rows that exist: the one step of column generation. */
  addColumnIn(rows: readonly number[], coefficients: readonly number[], cost: number): number {
    if (this.newRows.length > 0) {
      this.flush();
    }
    this.newColumns.push({
      cost,
      lower: 0,
      upper: Infinity,
      entries: { indices: rows, values: coefficients },
    });
    return this.columnCount++;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.flush();
    this.call((model) => model.changeColBounds(column, lower, upper));
  }

  setWhole(columns: readonly number[], isWhole = true): void {
    if (columns.length === 0) {
      return;
    }
    this.flush();
    for (const column of columns) {
      if (isWhole) {
        this.wholeColumns.add(column);
      } else {
        this.wholeColumns.delete(column);
      }
    }
    const indices = Int32Array.from(columns).sort();
    const types = new Int32Array(indices.length).fill(Number(isWhole));
    this.call((model) => model.changeColsIntegrality({ kind: "set", indices }, types));
  }

  solve(): Float64Array | undefined {
    this.flush();
    this.unfinished = undefined;
    this.multipliers = undefined;
    const { optimal, empty, infeasible, unboundedOrInfeasible, unbounded, timeLimit, solutionLimit } =
      this.highs.constants.modelStatus;
    const settled: readonly number[] = [optimal, empty, infeasible, timeLimit, solutionLimit];
    let status = this.run();
    if (!settled.includes(status)) {
      this.call((model) => model.clearSolver());
      status = this.run();
    }

    switch (status) {
      case optimal:
      case empty:
        return this.readOptimum();
      case infeasible:
        this.multipliers = this.hasIntegers ? undefined : this.call((model) => model.getDualRay()?.values);
        return undefined;
      case unboundedOrInfeasible:
      case unbounded:
        return undefined;
      case timeLimit:
        this.readUnfinished();
        throw this.clock.outOfTime();
      case solutionLimit:
        this.readUnfinished();
        this.clock.work += this.clock.workLeft + 1;
        throw this.clock.outOfWork();
      default:
        throw lostPrecision();
    }
  }

  loosen(): boolean {
    const hasStepLeft = this.looseness + 1 < LP_TOLERANCES.length;
    this.looseness = hasStepLeft ? this.looseness + 1 : 0;
    this.call((model) => model.options.set("primal_feasibility_tolerance", LP_TOLERANCES[this.looseness]));
    return hasStepLeft;
  }

  dispose(): void {
    if (!hasAborted(this.highs)) {
      this.call((model) => model.dispose());
    }
  }

  private run(): number {
    const { clock, hasIntegers } = this;
    clock.check();
    const workForAPivot = WORK.pivot + WORK.pivotForEachRow * this.rowCount;
    const workForANode = WORK.node + 20 * workForAPivot;
    const seconds = Math.min(Math.max(clock.secondsLeft, SHORTEST_TIME_LIMIT), LONGEST_TIME_LIMIT);
    return this.call((model) => {
      model.zeroAllClocks();
      model.options.set("time_limit", seconds);
      if (hasIntegers) {
        model.options.set(
          "mip_max_nodes",
          Math.min(Math.ceil(clock.workLeft / workForANode) + 1, MOST_NODES),
        );
      }
      const { modelStatus } = model.run();
      const pivots = Math.max(0, Number(model.info.get("simplex_iteration_count")));
      const nodes = hasIntegers ? Math.max(0, Number(model.info.get("mip_node_count"))) : 0;
      clock.work +=
        (hasIntegers ? WORK.integerSolve : WORK.solve) + pivots * workForAPivot + nodes * WORK.node;
      return modelStatus;
    });
  }

  private readOptimum(): Float64Array {
    return this.call((model) => {
      const { colValue, rowDual } = model.getSolution();
      if (this.hasIntegers) {
        this.bound = Number(model.info.get("mip_dual_bound"));
      } else {
        this.bound = model.getObjectiveValue();
        this.multipliers = rowDual;
      }
      return colValue;
    });
  }

  private readUnfinished(): void {
    if (!this.hasIntegers) {
      return;
    }
    this.call((model) => {
      this.bound = Number(model.info.get("mip_dual_bound"));
      if (model.info.get("primal_solution_status") === FEASIBLE_SOLUTION) {
        this.unfinished = model.getSolution().colValue;
      }
    });
  }

  private flush(): void {
    const { newColumns, newRows } = this;
    if (newColumns.length > 0) {
      const cost = Float64Array.from(newColumns, (column) => column.cost);
      const lower = Float64Array.from(newColumns, (column) => column.lower);
      const upper = Float64Array.from(newColumns, (column) => column.upper);
      const matrix: SparseMatrix = {
        format: "csc",
        numRows: this.rowCount - newRows.length,
        numCols: newColumns.length,
        ...compressed(newColumns.map((column) => column.entries)),
      };
      this.newColumns = [];
      this.call((model) => model.addCols({ cost, lower, upper, matrix }));
    }
    if (newRows.length > 0) {
      const lower = Float64Array.from(newRows, (row) => row.lower);
      const upper = Float64Array.from(newRows, (row) => row.upper);
      const matrix: SparseMatrix = {
        format: "csr",
        numRows: newRows.length,
        numCols: this.columnCount,
        ...compressed(newRows.map((row) => ({ indices: row.columns, values: row.coefficients }))),
      };
      this.newRows = [];
      this.call((model) => model.addRows({ lower, upper, matrix }));
    }
  }

  private call<Result>(work: (model: Model) => Result): Result {
    return guarded(this.highs, () => work(this.model));
  }
}

/** Rows or columns, end to end. */
function compressed(lines: readonly Entries[]): Pick<SparseMatrix, "starts" | "indices" | "values"> {
  const starts = new Int32Array(lines.length + 1);
  for (let i = 0; i < lines.length; i++) {
    starts[i + 1] = starts[i] + lines[i].indices.length;
  }
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  for (let i = 0; i < lines.length; i++) {
    indices.set(lines[i].indices, starts[i]);
    values.set(lines[i].values, starts[i]);
  }
  return { starts, indices, values };
}
