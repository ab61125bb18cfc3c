// Judges `class`.

import type { LinkClass, Problem } from "../problem/problem.js";
import { SUM_ROUNDING } from "../problem/tolerances.js";

/** The first link that has not changed by the factor of its class, in words. The weights must be in range. */
export function faultOfClasses(problem: Problem, weights: Float64Array): string | undefined {
  for (const linkClass of problem.classes) {
    const heaviest = heaviestOf(problem, linkClass);
    const stray = linkClass.links.find((link) => !changesAlike(problem, weights, link, heaviest));
    if (stray !== undefined) {
      return `the weight on line ${problem.links.line[stray]} has not changed by the factor of its class`;
    }
  }
  return undefined;
}

/** The link of a class that shows its factor best. */
export function heaviestOf({ links: { weight } }: Problem, { links }: LinkClass): number {
  return links.reduce((heaviest, link) => (weight[link] > weight[heaviest] ? link : heaviest));
}

function changesAlike(problem: Problem, weights: Float64Array, link: number, other: number): boolean {
  const { weight } = problem.links;
  if (weight[link] === 0) {
    return weights[link] === 0;
  }
  const isWhole = problem.integer && Number.isInteger(weight[link]) && Number.isInteger(weight[other]);
  if (isWhole) {
    return BigInt(weights[link]) * BigInt(weight[other]) === BigInt(weights[other]) * BigInt(weight[link]);
  }
  const factor = weights[other] / weight[other];
  return Math.abs(weights[link] / weight[link] - factor) <= SUM_ROUNDING * factor;
}
