// Settings to offer, fitted to the weights and ranges of a problem.

import type { Problem } from "../problem/problem.js";
import { medianOf } from "../problem/ties.js";
import { tidy } from "../text/numbers.js";

/** Digits of a typical weight beyond which a step is too fine to matter. */
const MOST_DIGITS = 4;

export function marginStatement(problem: Problem): string {
  return `margin ${stepOf(problem)}`;
}

/** A `weights` line that keeps weights above 0, and otherwise says what is in force. */
export function positiveWeightsStatement(problem: Problem): string {
  const keyword = problem.integer ? "weights integer" : "weights";
  return `${keyword} ${floorOf(problem)}..${ceilingOf(problem)}`;
}

/** The last decimal place that the weights use: 1, 0.1, 0.01 and so on. */
function stepOf({ integer, links: { weight } }: Problem): number {
  if (integer) {
    return 1;
  }
  const finest = medianOf(weight) / 10 ** (MOST_DIGITS - 1);
  for (let decimals = 0; ; decimals++) {
    const step = Number(`1e-${decimals}`);
    if (step <= finest || weight.every((each) => Number.isInteger(tidy(each / step)))) {
      return step;
    }
  }
}

/** A number would force the weights below it to change, which a percentage does not. */
function floorOf(problem: Problem): string {
  const step = stepOf(problem);
  return problem.links.weight.some((weight) => weight < step) ? "1%" : String(step);
}

function ceilingOf(problem: Problem): string {
  const { weight, max } = problem.links;
  return max.includes(Infinity) || max.every((most, link) => most <= weight[link])
    ? ""
    : String(max.reduce((a, b) => Math.max(a, b)));
}
