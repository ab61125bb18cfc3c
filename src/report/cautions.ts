// What makes a correct answer unfit to deploy, and the line that prevents it.

import { endsOf, type Problem } from "../problem/problem.js";
import { count, linkText, routeText } from "../text/phrases.js";
import { eachTie } from "../verify/verify.js";
import { describeRoute } from "./routes.js";
import type { Caution } from "./solution.js";
import { marginStatement, positiveWeightsStatement } from "./suggested-settings.js";
import { uniqueTitle } from "./titles.js";

/** For verified weights. It takes about as long as verifying them did. */
export function cautionsFor(problem: Problem, weights: Float64Array): Caution[] {
  return [tieCaution(problem, weights), zeroCaution(problem, weights)].filter(
    (caution) => caution !== undefined,
  );
}

function tieCaution(problem: Problem, weights: Float64Array): Caution | undefined {
  if (problem.margin > 0) {
    return undefined;
  }
  for (const { target, rival } of eachTie(problem, weights)) {
    const { nodes } = describeRoute(problem, rival, weights);
    // No traffic goes round a loop, even one of weight 0.
    if (new Set(nodes).size < nodes.length) {
      continue;
    }
    const statement = marginStatement(problem);
    const tie = `${uniqueTitle(problem, target)} ties with its rival ${routeText(nodes)}`;
    const message = `The answer relies on a tie: ${tie}, so traffic may take either. \`${statement}\` prevents that.`;
    return { kind: "tie", message, statement };
  }
  return undefined;
}

function zeroCaution(problem: Problem, weights: Float64Array): Caution | undefined {
  const zeroed: number[] = [];
  for (let link = 0; link < weights.length; link++) {
    if (weights[link] === 0 && problem.links.weight[link] > 0) {
      zeroed.push(link);
    }
  }
  if (zeroed.length === 0) {
    return undefined;
  }
  const statement = positiveWeightsStatement(problem);
  const first = linkText(endsOf(problem, zeroed[0]));
  const links = zeroed.length === 1 ? first : `${first} and ${count(zeroed.length - 1, "other link")}`;
  const message = `The answer sets ${links} to 0. \`${statement}\` prevents that.`;
  return { kind: "zero", message, statement };
}
