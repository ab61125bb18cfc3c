import type { Problem } from "../../problem/problem.js";
import { ONE_TO_ONE } from "./link-map.js";
import type { Model } from "./model.js";
import { lowerTargets } from "./targets.js";

/** The one step from what was written to what is solved. */
export function lower(problem: Problem): Model {
  const { graph, links, objective, integer } = problem;
  const { weight, min, max, cost } = links;
  return {
    graph,
    variables: { written: weight, min, max, cost, objectiveCost: cost },
    linkMap: ONE_TO_ONE,
    requirements: lowerTargets(problem),
    objective,
    integer,
    writtenWeights: weight,
  };
}
