import type { Clock } from "../clock.js";
import type { HighsProgram } from "../lp/highs.js";
import type { Program } from "../lp/program.js";
import { fingerprint, type Row, shortfall } from "../model/row.js";
import { type ChangeSpace, movedValue } from "./change-space.js";
import { contradictionAmong, type RowSum, sumOfRows } from "./proofs.js";

/** The two columns of a variable. */
export interface Columns {
  readonly rise: number;
  readonly fall: number;
}

/** The least change that keeps some rows, as a linear program. Only variables that a row mentions get columns. */
export class ChangeProgram<Solver extends Program = HighsProgram> {
  readonly rows: Row[] = [];
  readonly columns = new Map<number, Columns>();
  /** After a solve without a solution: the checked proof that there is none, if there is a proof. */
  contradiction?: RowSum;
  /** Lets an objective add its own columns and rows for a variable. */
  onVariable?: (variable: number, columns: Columns) => void;
  /** The solver's number for each of `rows`. */
  private readonly rowNumbers: number[] = [];
  private readonly fingerprints = new Set<number>();

  constructor(
    readonly solver: Solver,
    readonly space: ChangeSpace,
    private readonly clock: Clock,
  ) {}

  /** Returns how many of the rows were new. */
  add(rows: readonly Row[]): number {
    const before = this.rows.length;
    for (const row of rows) {
      const print = fingerprint(row);
      if (!this.fingerprints.has(print)) {
        this.clock.check();
        this.fingerprints.add(print);
        this.addNew(row);
      }
    }
    return this.rows.length - before;
  }

  get changeColumns(): number[] {
    return [...this.columns.values()].flatMap(({ rise, fall }) => [rise, fall]);
  }

  /** Gives a variable another range, in the space too. */
  restrict(this: ChangeProgram, variable: number, min: number, max: number): void {
    const { space, solver } = this;
    if (space.min[variable] === min && space.max[variable] === max) {
      return;
    }
    space.min[variable] = min;
    space.max[variable] = max;
    const columns = this.columns.get(variable);
    if (columns) {
      const start = space.start[variable];
      const units = (step: number): number => Math.max(0, step) * space.scale;
      solver.setBounds(columns.rise, units(min - start), units(max - start));
      solver.setBounds(columns.fall, units(start - max), units(start - min));
    }
  }

  /** Undefined if the solver finds no values that keep the rows. */
  solve(): Float64Array | undefined {
    this.contradiction = undefined;
    if (this.rows.length === 0) {
      return this.space.start;
    }
    // Where rows leave no room at all, as when many targets force ties, rounding can make them seem to contradict.
    do {
      const solution = this.solver.solve();
      if (solution) {
        return this.valuesOf(solution);
      }
      this.contradiction = contradictionAmong(this.rows, this.multipliers(), this.space);
    } while (!this.contradiction && this.solver.loosen?.());
    return undefined;
  }

  /** After a solve with a solution: the rows summed by their dual values, for the real costs. */
  dualSum(): RowSum {
    const multipliers = this.multipliers().map((multiplier) => multiplier / this.space.costScale);
    return sumOfRows(this.rows, multipliers, this.space.start);
  }

  valuesOf(solution: ArrayLike<number>): Float64Array {
    const { space } = this;
    const values = space.start.slice();
    for (const [variable, { rise, fall }] of this.columns) {
      values[variable] = movedValue(space, variable, (solution[rise] - solution[fall]) / space.scale);
    }
    return values;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private multipliers(): number[] {
    const { multipliers } = this.solver;
    return this.rowNumbers.map((number) => Math.abs(multipliers?.[number] ?? 0));
  }

  private addNew(row: Row): void {
    const { start, scale, rowSlack } = this.space;
    const columns: number[] = [];
    const coefficients: number[] = [];
    let size = 0;
    row.variables.forEach((variable, i) => {
      const { rise, fall } = this.columnsOf(variable);
      columns.push(rise, fall);
      coefficients.push(row.coefficients[i], -row.coefficients[i]);
      size += Math.abs(row.coefficients[i]) * start[variable];
    });
    const lower = (shortfall(row, start) - rowSlack * size) * scale;
    this.rows.push(row);
    this.rowNumbers.push(this.solver.addRow({ columns, coefficients, lower, upper: Infinity }));
  }

  private columnsOf(variable: number): Columns {
    const known = this.columns.get(variable);
    if (known) {
      return known;
    }
    const { start, min, max, cost, scale, costScale } = this.space;
    const price = cost[variable] * costScale;
    const rise = this.solver.addColumn(price, 0, (max[variable] - start[variable]) * scale);
    const fall = this.solver.addColumn(price, 0, (start[variable] - min[variable]) * scale);
    const columns = { rise, fall };
    this.columns.set(variable, columns);
    this.onVariable?.(variable, columns);
    return columns;
  }
}
