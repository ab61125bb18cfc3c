import type { Problem } from "../../problem/problem.js";
import { lowerKeeps } from "./keep.js";
import { linkCountsOf, type Model } from "./model.js";
import { OtherPairs } from "./other-pairs.js";
import { lowerRoutes } from "./route.js";
import { lowerTargets } from "./targets.js";
import { variablesOf } from "./variables.js";

/** The one step from what was written to what is solved. */
export function lower(problem: Problem): Model {
  const { graph, links, classes, linkLimit, objective, integer } = problem;
  const { variables, linkMap } = variablesOf(links, classes, problem);
  return {
    graph,
    links,
    classes,
    variables,
    linkMap,
    requirements: [...lowerTargets(problem), ...lowerKeeps(problem, problem.targets.length)],
    choices: lowerRoutes(problem),
    rules: [],
    caps: linkLimit ? [{ price: linkCountsOf({ variables, linkMap }), most: linkLimit.most }] : [],
    budget: Infinity,
    objective,
    integer,
    otherPairs: objective === "moves" ? new OtherPairs(problem) : undefined,
  };
}
