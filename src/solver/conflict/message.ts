import { linkOf } from "../../graph/graph.js";
import type { Group } from "../../problem/groups.js";
import type { Problem, Target } from "../../problem/problem.js";
import type { Limit } from "../../report/solution.js";
import { amount, excerpt, linkText, list, routeText } from "../../text/phrases.js";
import { findFork } from "./fork.js";

/** What clashes, and what to do about it. */
export function conflictMessage(
  problem: Problem,
  groups: readonly Group[],
  limits: readonly Limit[],
  minimal: boolean,
): string {
  const targets = groups.flatMap((group) => group.targets).sort((a, b) => a.line - b.line);
  const named = list(targets.map(mentionTarget));
  const subject = `${targets.length === 1 ? "The target" : "The targets"} ${named}`;
  const cannot = `cannot ${["", "both "][targets.length - 1] ?? "all "}be met`;
  if (!minimal) {
    return `${subject} ${cannot}. Time ran out before the conflict was narrowed down further.`;
  }

  const fork =
    problem.margin > 0 && groups.length === 2 ? findFork(problem.graph, groups[0], groups[1]) : undefined;
  if (fork) {
    return `${subject} ${describeFork(problem, fork)}`;
  }

  const drop = groups.length === 1 ? "change the target" : "drop one of the targets";
  const margin = problem.margin > 0 ? ` with a margin of ${problem.margin}` : "";
  if (limits.length === 0) {
    return `${subject} ${cannot}${margin}, whatever the weights: together they would make a route beat itself. Remove the margin, or ${drop}.`;
  }
  const within = `${subject} ${cannot}${margin} while ${list(limits.map(describeLimit), "and", 6)}.`;
  const cures = limits.flatMap(describeCure);
  if (cures.length === 0) {
    return `${within} No one limit is enough to move: loosen several, or ${drop}.`;
  }
  return `${within} Let ${list(cures.slice(0, 4), "or")}; or ${drop}.`;
}

const mentionTarget = ({ name, line }: Target): string =>
  name === undefined ? `on line ${line}` : `${excerpt(name)} (line ${line})`;

function describeFork({ graph, nodes, links, margin }: Problem, ways: [number[], number[]]): string {
  const [first, second] = ways.map((way) => graph.nodesAlong(way).map((node) => nodes.names[node]));
  const areParallel = first.length === 2 && second.length === 2;
  const both = areParallel
    ? `the links on lines ${list(ways.map(([arc]) => String(links.line[linkOf(arc)])))}`
    : `${routeText(first)} and ${routeText(second)}`;
  return (
    `take different ways from ${excerpt(first[0])} to ${excerpt(first[first.length - 1])}: ${both}. ` +
    `With a margin of ${margin}, only one way can win. Send both the same way, or remove the margin.`
  );
}

const mentionLink = (limit: Limit): string => `${linkText(limit)} (line ${limit.line})`;

const describeLimit = (limit: Limit): string =>
  `${mentionLink(limit)} is at ${limit.side === "min" ? "least" : "most"} ${amount(limit.value)}`;

function describeCure(limit: Limit): string[] {
  return limit.needed === undefined
    ? []
    : [`${mentionLink(limit)} ${limit.side === "min" ? "fall" : "rise"} to ${limit.needed}`];
}
