import { lengthOf } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";
import { exceeds } from "../problem/ties.js";
import { TIE } from "../problem/tolerances.js";
import { difference, tidy } from "../text/numbers.js";
import { excerpt, list, routeText } from "../text/phrases.js";
import { type Standing, standings } from "../verify/verify.js";
import { readable, readablePair } from "./readable.js";
import { describeDifference, describeRoute, describeStretches, type Route, type Stretch } from "./routes.js";
import { uniqueTitle } from "./titles.js";

export { describeDifference, describeRoute, type Route, type Stretch };

/** Lengths that agree to this many digits tie. */
const TIE_DIGITS = Math.round(-Math.log10(TIE));
const MOST_STRETCHES_IN_A_SENTENCE = 5;

/** How a target fares under the weights as written. For a tree, the figures are those of its worst route. */
export interface TargetCheck {
  readonly line: number;
  readonly name?: string;
  /** A label for people, which no other target of the problem has. */
  readonly title?: string;
  readonly kind: "path" | "tree";
  readonly from: string;
  readonly to: string;
  readonly met: boolean;
  /** Its length. */
  readonly before: number;
  /** How much longer it is than a shortest route. 0 for a target that only misses the margin. */
  readonly excess: number;
  /** The route that wins today, or that comes within the margin. */
  readonly rival?: Route;
  /** The two routes from where they first part to where they last join. */
  readonly differs?: Stretch;
  /** Each place where the two routes part, up to where they next meet. */
  readonly stretches?: readonly Stretch[];
}

/** Says whether each target is met by the weights as written, and if not, by how much and to which route it loses. */
export function check(problem: Problem): TargetCheck[] {
  return standings(problem, problem.links.weight).map((standing) => describeStanding(problem, standing));
}

export function describeStanding(problem: Problem, { target, route, rival }: Standing): TargetCheck {
  const { graph, nodes, links } = problem;
  const before = tidy(lengthOf(route, links.weight));
  const common = {
    line: target.line,
    ...(target.name !== undefined && { name: target.name }),
    title: uniqueTitle(problem, target),
    kind: target.kind,
    from: nodes.names[graph.tail(route[0])],
    to: nodes.names[graph.head(route[route.length - 1])],
    met: !rival,
    before,
  };
  if (!rival) {
    return { ...common, excess: 0 };
  }
  const winner = describeRoute(problem, rival, links.weight);
  const stretches = describeStretches(problem, route, rival, links.weight);
  return {
    ...common,
    excess: exceeds(problem, before, winner.length) ? difference(before, winner.length) : 0,
    rival: winner,
    differs: stretches.length === 1 ? stretches[0] : describeDifference(problem, route, rival, links.weight),
    stretches,
  };
}

/** "main", or for a target without a name, "path A → C". */
export function titleOf({ title, kind, line }: TargetCheck): string {
  return title ?? `${kind} on line ${line}`;
}

/** "shortest", "4 longer than A → C → D" or "ties with A → C → D". */
export function verdictOf(check: TargetCheck): string {
  const { kind, from, to, before, excess, rival } = check;
  if (!rival) {
    return "shortest";
  }
  const rivalText = routeText(rival.nodes);
  const lead = tidy(rival.length - before, before + rival.length, TIE_DIGITS);
  const isTie = excess <= 0 && lead <= 0;
  let verdict = `ties with ${rivalText}`;
  if (excess > 0) {
    verdict = `${readable(excess)} longer than ${rivalText}`;
  } else if (lead > 0) {
    verdict = `only ${readable(lead)} shorter than ${rivalText}`;
  }
  switch (kind) {
    case "path":
      return verdict;
    case "tree": {
      const way = `the way from ${excerpt(from)} to ${excerpt(to)}`;
      return isTie ? `${way} ${verdict}` : `${way} is ${verdict}`;
    }
  }
}

/**
 * "C → S → D (104) against C → R → D (91)" for each stretch.
 * There are none if the routes share only their ends, as the verdict has then said it all.
 */
export function stretchTexts({ stretches = [], rival: whole }: TargetCheck): string[] {
  if (stretches.length === 1 && stretches[0].rival.lines.length === whole?.lines.length) {
    return [];
  }
  return stretches.map(({ target, rival }) => {
    const [targetLength, rivalLength] = readablePair(target.length, rival.length);
    return `${routeText(target.nodes)} (${targetLength}) against ${routeText(rival.nodes)} (${rivalLength})`;
  });
}

/** The same as one sentence, "They differ in …."; or "" if there is nothing to add to the verdict. */
export function differenceText(check: TargetCheck): string {
  const texts = stretchTexts(check);
  return texts.length === 0 ? "" : `They differ in ${list(texts, "and", MOST_STRETCHES_IN_A_SENTENCE)}.`;
}
