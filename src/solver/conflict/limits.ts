import { WIDEST_COST_RATIO } from "../../problem/tolerances.js";
import type { Clock } from "../clock.js";
import { minimizingTotal, type Model, withVariables } from "../model/model.js";
import { isInfeasible, solveAside } from "../side-question.js";
import { minimalClash } from "./minimal.js";

/** One end of a variable's range. */
export interface Side {
  readonly variable: number;
  readonly side: "min" | "max";
}

/** The ends of these variables' ranges that limit anything. */
export function sidesOf({ variables }: Model, suspects: readonly number[]): Side[] {
  const sides: Side[] = [];
  for (const variable of suspects.toSorted((a, b) => a - b)) {
    if (variables.min[variable] > 0) {
      sides.push({ variable, side: "min" });
    }
    if (variables.max[variable] < Infinity) {
      sides.push({ variable, side: "max" });
    }
  }
  return sides;
}

/** A minimal set of the suspects' limits under which the model is infeasible. */
export function narrowLimits(
  model: Model,
  suspects: readonly number[],
  clock: Clock,
): Promise<readonly Side[]> {
  return minimalClash(sidesOf(model, suspects), (some) => isInfeasible(limitedBy(model, some), clock));
}

/** The nearest value of this limit at which the model is feasible; undefined if moving it alone is not enough. */
export async function cureFor(model: Model, side: Side, clock: Clock): Promise<number | undefined> {
  const { variable } = side;
  const { run } = await solveAside(loosened(model, side), clock);
  const cure = run.best?.values[variable];

  // A weight that starts past this limit need not change once the limit reaches it, and a cap counts that.
  const { written, min, max } = model.variables;
  const limit = model.variables[side.side][variable];
  const isPast = side.side === "min" ? written[variable] < limit : written[variable] > limit;
  const isNearer = cure === undefined || Math.abs(written[variable] - limit) < Math.abs(cure - limit);
  if (model.caps.length === 0 || !isPast || !isNearer) {
    return cure;
  }
  const unchanged = {
    min: min.with(variable, written[variable]),
    max: max.with(variable, written[variable]),
  };
  return (await isInfeasible(withVariables(model, unchanged), clock)) ? cure : written[variable];
}

/** The model with no limits but these. */
function limitedBy(model: Model, sides: readonly Side[]): Model {
  const { length } = model.variables.written;
  const ranges = { min: new Float64Array(length), max: new Float64Array(length).fill(Infinity) };
  for (const { variable, side } of sides) {
    ranges[side][variable] = model.variables[side][variable];
  }
  return withVariables(model, ranges);
}

/** The model in which one variable starts at its limit and may go past it, at a cost that outweighs all other change. */
function loosened(model: Model, { variable, side }: Side): Model {
  const { written, min, max } = model.variables;
  const limit = model.variables[side][variable];
  const free = withVariables(model, {
    written: written.with(variable, limit),
    min: min.with(variable, side === "min" ? 0 : limit),
    max: max.with(variable, side === "max" ? Infinity : limit),
  });
  const cost = new Float64Array(written.length).fill(1);
  cost[variable] = Math.max(WIDEST_COST_RATIO, written.length);
  // Past its limit it has changed, though it is now written there.
  const caps = model.caps.map(({ price, most }) => ({
    price: price.with(variable, 0),
    most: most - price[variable],
  }));
  return { ...minimizingTotal(free, cost), caps };
}
