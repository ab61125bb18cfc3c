import { type Problem, weightsInRange } from "../../problem/problem.js";
import { tidy } from "../../text/numbers.js";
import type { HighsProgram } from "../lp/highs.js";
import type { Program } from "../lp/program.js";
import { typicalWeight } from "../precision.js";
import { lostPrecision } from "../run.js";
import { fingerprint, type Row, shortfall } from "./row.js";

/** Where a model starts from, how far each weight may go, and what that costs. */
export interface Frame {
  /** Within the ranges. */
  readonly start: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly cost: Float64Array;
  /** The size of the changes to expect. */
  readonly magnitude: number;
  /** Units of the program for each unit of weight. Its tolerances are absolute, so the scale sets their meaning. */
  readonly scale: number;
  /** Likewise for costs. */
  readonly costScale: number;
}

export function frameOf(problem: Problem): Frame {
  const { links, integer } = problem;
  const magnitude = typicalWeight(problem);
  // No row holds much more than a target weighs. Far above a million units, rounding alone would pass HiGHS's tolerance.
  const heaviest = problem.targets.reduce(
    (most, { arcs }) =>
      arcs.reduce((most, arc) => Math.max(most, links.weight[arc >> 1], links.min[arc >> 1]), most),
    problem.margin,
  );
  let [least, most] = [Infinity, 0];
  for (let link = 0; link < links.cost.length; link++) {
    least = Math.min(least, links.cost[link]);
    most = Math.max(most, links.cost[link]);
  }
  return {
    start: weightsInRange(links),
    min: links.min.slice(),
    max: links.max.slice(),
    cost: links.cost,
    magnitude,
    scale: integer ? 1 : scaleFor(Math.max(magnitude, heaviest / 100)),
    costScale: most > 0 ? 2 ** -Math.round(Math.log2(least * most) / 2) : 1,
  };
}

/** A power of ten, so that decimals stay decimals, that brings a size to about a thousand. */
const scaleFor = (size: number): number => Number(`1e${3 - Math.round(Math.log10(size))}`);

/** How often the remainder of a remainder is worth solving for: each time gains about twelve digits. */
export const MOST_REFINEMENTS = 4;

/** A frame that starts from these weights, magnified to the size of what the rows still lack. */
export function remainderFrame(frame: Frame, start: Float64Array, rows: readonly Row[]): Frame {
  const magnitude = rows.reduce((most, row) => Math.max(most, shortfall(row, start)), 0);
  if (magnitude === 0) {
    throw lostPrecision();
  }
  return { ...frame, start, magnitude, scale: scaleFor(magnitude) };
}

/** The two columns of a link. */
export interface Columns {
  readonly rise: number;
  readonly fall: number;
}

/** The least change that keeps some rows, as a linear program. Only links that a row mentions get columns. */
export class ChangeModel<Solver extends Program = Program> {
  readonly rows: Row[] = [];
  readonly columns = new Map<number, Columns>();
  /** Lets an objective add its own columns and rows for a link. */
  onLink?: (link: number, columns: Columns) => void;
  private readonly known = new Set<number>();

  constructor(
    readonly program: Solver,
    readonly frame: Frame,
  ) {}

  /** Returns how many of the rows were new. */
  add(rows: readonly Row[]): number {
    const { start, scale } = this.frame;
    const before = this.rows.length;
    for (const row of rows) {
      if (this.known.size === this.known.add(fingerprint(row)).size) {
        continue;
      }
      this.rows.push(row);
      const [columns, coefficients]: number[][] = [[], []];
      row.links.forEach((link, i) => {
        const { rise, fall } = this.columnsOf(link);
        columns.push(rise, fall);
        coefficients.push(row.coefficients[i], -row.coefficients[i]);
      });
      this.program.addRow({ columns, coefficients, lower: shortfall(row, start) * scale, upper: Infinity });
    }
    return this.rows.length - before;
  }

  get changeColumns(): number[] {
    return [...this.columns.values()].flatMap(({ rise, fall }) => [rise, fall]);
  }

  /** Gives a link another range, in the frame too. */
  restrict(this: ChangeModel<HighsProgram>, link: number, min: number, max: number): void {
    const { frame, program } = this;
    if (frame.min[link] === min && frame.max[link] === max) {
      return;
    }
    frame.min[link] = min;
    frame.max[link] = max;
    const columns = this.columns.get(link);
    if (!columns) {
      return;
    }
    const units = (step: number): number => Math.max(0, step) * frame.scale;
    program.setBounds(columns.rise, units(min - frame.start[link]), units(max - frame.start[link]));
    program.setBounds(columns.fall, units(frame.start[link] - max), units(frame.start[link] - min));
  }

  /** Undefined if no weights keep the rows. */
  solve(): Float64Array | undefined {
    if (this.rows.length === 0) {
      return this.frame.start;
    }
    const values = this.program.solve();
    return values && this.weightsOf(values);
  }

  weightsOf(values: ArrayLike<number>): Float64Array {
    const { frame } = this;
    const weights = frame.start.slice();
    for (const [link, { rise, fall }] of this.columns) {
      weights[link] = movedWeight(frame, link, (values[rise] - values[fall]) / frame.scale);
    }
    return weights;
  }

  dispose(): void {
    this.program.dispose();
  }

  private columnsOf(link: number): Columns {
    const { start, min, max, cost, scale, costScale } = this.frame;
    let columns = this.columns.get(link);
    if (columns) {
      return columns;
    }
    columns = {
      rise: this.program.addColumn(cost[link] * costScale, 0, (max[link] - start[link]) * scale),
      fall: this.program.addColumn(cost[link] * costScale, 0, (start[link] - min[link]) * scale),
    };
    this.columns.set(link, columns);
    this.onLink?.(link, columns);
    return columns;
  }
}

/** A weight after a computed step, without the residue that floating point leaves, such as 1e-16 for 0. */
export function movedWeight({ start, min, max, magnitude }: Frame, link: number, step: number): number {
  if (step === 0) {
    return start[link];
  }
  const moved = start[link] + step;
  const size = Math.max(start[link], moved, magnitude);
  const residue = 1e-13 * size;
  if (Math.abs(step) <= residue) {
    return start[link];
  }
  if (moved <= min[link] + residue) {
    return min[link];
  }
  if (moved >= max[link] - residue) {
    return max[link];
  }
  return Math.min(Math.max(tidy(moved, size), min[link]), max[link]);
}
