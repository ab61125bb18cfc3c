// Settings to offer, fitted to the weights and ranges of a problem.

import type { Problem } from "../problem/problem.js";
import { medianOf } from "../problem/ties.js";
import { tidy } from "../text/numbers.js";

/** Digits of a typical weight beyond which a step is too fine to matter. */
const MOST_DIGITS = 4;
/** A share that was computed from two rounded numbers is good to this many digits. */
const PERCENT_DIGITS = 12;

export function marginStatement(problem: Problem): string {
  return `margin ${stepOf(problem)}`;
}

/** A `weights` line that keeps weights above 0, and otherwise says what is in force. */
export function positiveWeightsStatement(problem: Problem): string {
  const keyword = problem.integer ? "weights integer" : "weights";
  return `${keyword} ${floorOf(problem)}..${ceilingOf(problem)}`;
}

/** The last decimal place that the weights use: 1, 0.1, 0.01 and so on. */
export function stepOf({ integer, links: { weight } }: Problem): number {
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
  return problem.links.weight.some((weight, link) => weight < step && !problem.routers.exits.has(link))
    ? "1%"
    : String(step);
}

/**
 * A problem holds only each link's own maximum. Of the lowest number and the lowest percentage that cut into none of
 * those, this is the one that more of them are at.
 */
function ceilingOf({ integer, links: { weight, min, max } }: Problem): string {
  // A maximum at the weight itself comes from `fixed` or `only lower`.
  const capped = [...weight.keys()].filter((link) => min[link] < max[link] && max[link] !== weight[link]);
  if (capped.length === 0 || max.includes(Infinity)) {
    return "";
  }
  const most = capped.reduce((highest, link) => Math.max(highest, max[link]), 0);
  const share = capped.reduce((highest, link) => Math.max(highest, max[link] / weight[link]), 0);
  const percent = integer ? Math.ceil(tidy(100 * share)) : tidy(100 * share, 100 * share, PERCENT_DIGITS);
  const atNumber = capped.filter((link) => max[link] === most);
  const atPercent = capped.filter((link) => {
    const limit = tidy((percent * weight[link]) / 100);
    return max[link] === (integer ? Math.floor(limit) : limit);
  });
  return atPercent.length > atNumber.length ? `${percent}%` : String(most);
}
