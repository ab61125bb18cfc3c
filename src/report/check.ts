import { lengthOf } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";
import { exceeds } from "../problem/ties.js";
import { TIE } from "../problem/tolerances.js";
import { LayerSearch } from "../problem/ways/layer-search.js";
import { Layers } from "../problem/ways/layers.js";
import { difference, tidy } from "../text/numbers.js";
import { count, excerpt, list, routeText, thousands } from "../text/phrases.js";
import { inOrder, type Standing, standings } from "../verify/verify.js";
import { readable, readablePair } from "./readable.js";
import { describeDifference, describeRoute, describeStretches, type Route, type Stretch } from "./routes.js";
import type { TargetResult } from "./solution.js";
import { endName, uniqueTitle, wishText } from "./titles.js";

export { describeDifference, describeRoute, type Route, type Stretch };

/** Lengths that agree to this many digits tie. */
const TIE_DIGITS = Math.round(-Math.log10(TIE));
const MOST_STRETCHES_IN_A_SENTENCE = 5;

/** How a target fares under the weights as written. For a tree, a `route` or a `keep`, the figures are those of its worst pair. */
export interface TargetCheck {
  readonly line: number;
  readonly name?: string;
  /** A label for people, which no other target of the problem has. */
  readonly title?: string;
  readonly kind: "path" | "tree" | "route" | "keep";
  /** A `*` appears here only if it stands for no pair at all. */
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
  /** For a `route`: what makes a way good, such as "via PAR avoiding satellite". */
  readonly wish?: string;
  /** For a `route`, today's shortest good way; for a `keep`, one of today's routes. */
  readonly way?: Route;
  /** For a `route` or a `keep`: how many pairs it speaks of. */
  readonly pairs?: number;
  readonly unmetPairs?: number;
  /** The pairs under its `*` that have no suitable way. */
  readonly leftOut?: number;
}

/** Says whether each target is met by the weights as written, and if not, by how much and to which route it loses. */
export function check(problem: Problem): TargetCheck[] {
  return standings(problem, problem.links.weight).map((standing) => describeStanding(problem, standing));
}

export function describeStanding(problem: Problem, standing: Standing): TargetCheck {
  const { target, route, rival } = standing;
  const { links } = problem;
  const before = tidy(lengthOf(route, links.weight));
  const common = {
    line: target.line,
    ...(target.name !== undefined && { name: target.name }),
    title: uniqueTitle(problem, target),
    kind: target.kind,
    ...describeEnds(problem, standing),
    met: !rival,
    before,
    ...describeIntent(problem, standing),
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

function describeEnds(problem: Problem, { target, route }: Standing): Pick<TargetCheck, "from" | "to"> {
  const { graph, nodes } = problem;
  if (route.length === 0 && "from" in target) {
    return { from: endName(problem, target.from), to: endName(problem, target.to) };
  }
  return { from: nodes.names[graph.tail(route[0])], to: nodes.names[graph.head(route[route.length - 1])] };
}

function describeIntent(problem: Problem, standing: Standing): Partial<TargetCheck> {
  const { target, route, pairs, unmet, leftOut } = standing;
  if (pairs === undefined) {
    return {};
  }
  return {
    ...(target.kind === "route" && { wish: wishText(target) }),
    ...(route.length > 0 && { way: describeRoute(problem, route, problem.links.weight) }),
    pairs,
    unmetPairs: unmet,
    leftOut,
  };
}

/** A target's standing as written, and what these new weights, if there are any, make of the same pair. */
export function describeResult(problem: Problem, standing: Standing, weights?: Float64Array): TargetResult {
  const { target, route } = standing;
  const today = describeStanding(problem, standing);
  if (!weights || route.length === 0) {
    return today;
  }
  if (target.kind !== "route") {
    return { ...today, after: tidy(lengthOf(route, weights)) };
  }
  const { graph } = problem;
  const layers = new Layers(graph, target);
  const search = new LayerSearch(layers).from(graph.tail(route[0]), weights);
  const way = search.way(layers.good, graph.head(route[route.length - 1]));
  const chosen = describeRoute(problem, way, weights);
  return { ...today, after: chosen.length, chosen };
}

/** For each `*` that leaves pairs out, a note that counts them and says why. */
export function leftOutNotes(some: readonly Standing[]): string[] {
  return inOrder(some).flatMap(({ target, leftOut }) => leftOutNote({ ...target, leftOut }) ?? []);
}

export function leftOutNote(target: Pick<TargetCheck, "kind" | "line" | "leftOut">): string | undefined {
  const { kind, line, leftOut } = target;
  if (!leftOut) {
    return undefined;
  }
  const lacking = kind === "keep" ? "no route today" : "no good way, or only one that passes an end twice";
  return `The \`${kind}\` on line ${line} leaves out ${count(leftOut, "pair")} with ${lacking}.`;
}

/** "main", or for a target without a name, "path A → C". */
export function titleOf({ title, kind, line }: TargetCheck): string {
  return title ?? `${kind} on line ${line}`;
}

/** "shortest", "4 longer than A → C → D", or "12 of 86 pairs are not met; from A to B, the best way via C ties with …". */
export function verdictOf(check: TargetCheck): string {
  const { kind, from, to, rival, wish } = check;
  if (!rival) {
    return metVerdict(check);
  }
  const { text, isTie } = comparison(check, rival);
  const predicate = isTie ? text : `is ${text}`;
  const pair = `from ${excerpt(from)} to ${excerpt(to)}`;
  switch (kind) {
    case "path":
      return text;
    case "tree":
      return `the way ${pair} ${predicate}`;
    case "route":
      return amongPairs(check, pair, `the best way ${wish} ${predicate}`);
    case "keep":
      return amongPairs(check, pair, `today's route ${predicate}`);
  }
}

function metVerdict({ pairs, leftOut }: TargetCheck): string {
  if (pairs === undefined) {
    return "shortest";
  }
  if (pairs === 0) {
    return "applies to no pair";
  }
  if (pairs === 1) {
    return leftOut ? "met for 1 pair" : "met";
  }
  return `met for ${leftOut ? "" : "all "}${count(pairs, "pair")}`;
}

function comparison({ before, excess }: TargetCheck, rival: Route): { text: string; isTie: boolean } {
  const rivalText = routeText(rival.nodes);
  if (excess > 0) {
    return { text: `${readable(excess)} longer than ${rivalText}`, isTie: false };
  }
  const lead = tidy(rival.length - before, before + rival.length, TIE_DIGITS);
  if (lead > 0) {
    return { text: `only ${readable(lead)} shorter than ${rivalText}`, isTie: false };
  }
  return { text: `ties with ${rivalText}`, isTie: true };
}

/** Puts the verdict on an intent's worst pair after the count of its pairs, if it has a `*`. */
function amongPairs(check: TargetCheck, pair: string, verdict: string): string {
  const { pairs = 1, unmetPairs = 1, leftOut = 0 } = check;
  if (pairs + leftOut === 1) {
    return verdict;
  }
  const share = `${thousands(unmetPairs)} of ${count(pairs, "pair")}`;
  if (unmetPairs === 1) {
    return `${share} is not met: ${pair}, ${verdict}`;
  }
  return `${share} are not met; at worst, ${pair}, ${verdict}`;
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
