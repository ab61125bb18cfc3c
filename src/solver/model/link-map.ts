import type { Row } from "./row.js";

/** How the links' weights follow from the variables. */
export interface LinkMap {
  variableOf(link: number): number;
  linksOf(variable: number): readonly number[];
  /** How far the link moves when its variable moves by 1. */
  scaleOf(link: number): number;
  /** Not always a copy. */
  weightsOf(values: Float64Array): Float64Array;
  /** A rule on weights, from how often each link counts in it, as a rule on variables. */
  rowOf(counts: ReadonlyMap<number, number>, least: number): Row;
}

/** Each link's weight is a variable of its own, under the link's number. */
export const ONE_TO_ONE: LinkMap = {
  variableOf: (link) => link,
  linksOf: (variable) => [variable],
  scaleOf: () => 1,
  weightsOf: (values) => values,
  rowOf: (counts, least) => ({ variables: [...counts.keys()], coefficients: [...counts.values()], least }),
};

/** Undoes `weightsOf`. Each variable is read from its heaviest link, which holds it without rounding. */
export function valuesFor(linkMap: LinkMap, variableCount: number, weights: Float64Array): Float64Array {
  return Float64Array.from({ length: variableCount }, (_, variable) => {
    const heaviest = linkMap
      .linksOf(variable)
      .reduce((most, link) => (linkMap.scaleOf(link) > linkMap.scaleOf(most) ? link : most));
    return weights[heaviest] / linkMap.scaleOf(heaviest);
  });
}
