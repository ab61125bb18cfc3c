import { SAME_VALUE, WHOLE, WIDEST_ROUNDING_GAP } from "../../problem/tolerances.js";
import { clamp } from "../../text/clamp.js";
import { tidy } from "../../text/numbers.js";
import { extremesOf } from "../cost-tiers.js";
import { type Model, valueOf } from "../model/model.js";
import type { Run } from "../run.js";
import { lostPrecision } from "../stop.js";
import type { ChangeProgram } from "./change-program.js";
import { cheapestAtOne } from "./change-space.js";
import { isOutOfReach } from "./proofs.js";
import type { Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

/** The share by which a computed allowance may be off. It is well within what counts as the same value. */
const HAIR = SAME_VALUE / 10;

/**
 * `minimize largest`. A second program finds the least largest change that keeps the rows known so far. The first
 * then looks for the least total within that allowance: it either ends the search or turns up more rows.
 * Rows are found this way round because a program that minimises only the largest change leaves the rest wild.
 */
export function minimizeLargest(rounds: Rounds, program: ChangeProgram): void {
  const { run } = rounds;
  const { min, max, objectiveCost } = run.model.variables;
  const costScale = cheapestAtOne(objectiveCost);
  const free = { ...program.space, min, max, cost: new Float64Array(min.length), costScale };
  rounds.withProgram(free, (second) => {
    const bottleneck = new Bottleneck(run, second);
    for (let isFirst = true; ; isFirst = false) {
      const newRows = second.add(program.rows);
      const isStuck = newRows === 0 && !isFirst;
      const largest = bottleneck.minimize();
      // Without new rows, rounding has made the allowance a hair too small.
      allow(run.model, program, isStuck ? largest * (1 + HAIR) : largest);
      const values = optimize(rounds, program);
      if (values) {
        rounds.submit(values);
        return;
      }
      if (isStuck && second.rows.length === program.rows.length) {
        throw lostPrecision();
      }
    }
  });
}

/** Gives a program a column that no variable's cost × |change| may exceed. */
class Bottleneck {
  private readonly column: number;
  private readonly unavoidable: number;
  /** Of the column, for each unit of the objective. */
  private readonly units: number;

  constructor(
    private readonly run: Run,
    private readonly program: ChangeProgram,
  ) {
    const { written, objectiveCost } = run.model.variables;
    const { solver, space } = program;
    this.units = space.scale * space.costScale;
    this.unavoidable = valueOf(run.model, space.start);
    this.column = solver.addColumn(1, this.unavoidable * this.units, Infinity);
    program.onVariable = (variable, { rise, fall }) => {
      const slope = objectiveCost[variable] * space.costScale;
      const moved = Math.abs(space.start[variable] - written[variable]);
      solver.addRow({
        columns: [this.column, rise, fall],
        coefficients: [1, -slope, -slope],
        lower: objectiveCost[variable] * moved * this.units,
        upper: Infinity,
      });
    };
  }

  /** The least largest change that keeps the program's rows. The run learns as much of that as is proved. */
  minimize(): number {
    const { run, program } = this;
    const { model } = run;
    if (program.rows.length === 0) {
      return this.unavoidable;
    }
    if (model.integer) {
      program.solver.setWhole(program.changeColumns);
    }
    const solution = program.solver.solve();
    if (!solution) {
      throw lostPrecision();
    }
    if (model.integer) {
      run.prove(nextWholeStep(model, program.solver.bound / this.units));
      return valueOf(model, program.valuesOf(solution).map(Math.round));
    }
    const largest = tidy(solution[this.column] / this.units);
    this.proveByDuals(largest);
    return largest;
  }

  /** No smaller allowance will do if the rows, summed by their dual values, are out of its reach. */
  private proveByDuals(largest: number): void {
    const { run, program } = this;
    const sum = program.dualSum();
    for (const share of [HAIR, WIDEST_ROUNDING_GAP / 2, 0.001]) {
      const smaller = largest * (1 - share);
      if (
        isOutOfReach(sum, {
          start: program.space.start,
          ...rangesWithin(run.model, program.space.start, smaller),
        })
      ) {
        run.prove(smaller);
        return;
      }
    }
  }
}

/** The least cost × whole change that reaches a bound. The largest change is always one of those. */
function nextWholeStep({ variables }: Model, bound: number): number {
  const { least } = extremesOf(
    variables.objectiveCost.map((cost) => cost * Math.max(1, Math.ceil(bound / cost - WHOLE))),
  );
  return bound > WHOLE * least ? least : 0;
}

function allow(model: Model, program: ChangeProgram, largest: number): void {
  const { min, max } = rangesWithin(model, program.space.start, largest);
  min.forEach((least, variable) => program.restrict(variable, least, max[variable]));
}

/** The ranges in which no variable's cost × |change| exceeds `largest`, widened to hold the start. */
function rangesWithin(
  { variables, integer }: Model,
  start: Float64Array,
  largest: number,
): { min: Float64Array; max: Float64Array } {
  function farthest(variable: number, direction: 1 | -1): number {
    const written = variables.written[variable];
    const exactStep = largest / variables.objectiveCost[variable];
    const step = integer ? Math.floor(exactStep * (1 + HAIR)) : exactStep;
    const limit = tidy(written + direction * step, written + step, 15);
    return clamp(limit, variables.min[variable], variables.max[variable]);
  }
  return {
    min: start.map((value, variable) => Math.min(value, farthest(variable, -1))),
    max: start.map((value, variable) => Math.max(value, farthest(variable, 1))),
  };
}
