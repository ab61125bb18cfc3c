import { linkOf } from "../../graph/graph.js";
import type { Problem } from "../../problem/problem.js";
import type { Limit, StopCause } from "../../report/solution.js";
import { excerpt, linkText, list, routeText } from "../../text/phrases.js";
import type { Clash } from "../conflict/conflict.js";
import { findFork, type Fork } from "../conflict/fork.js";
import { type Statement, tiedRoutesOf } from "../model/model.js";

const MOST_LIMITS_NAMED = 6;
const MOST_CURES_NAMED = 4;

const WHAT_STOPPED: Record<StopCause, string> = {
  "time-limit": "Time ran out",
  precision: "Rounding errors stopped the search",
  refused: "The search was refused",
  "search-limit": "The search reached its limit",
  "solver-failure": "The solver failed",
};

/** What clashes, and what to do about it. */
export function conflictMessage(
  problem: Problem,
  clash: Clash,
  statements: readonly Statement[],
  limits: readonly Limit[],
): string {
  const subject = `${statements.length === 1 ? "The target" : "The targets"} ${list(statements.map(mention))}`;
  const cannot = `${subject} ${cannotBeMet(statements.length)}`;
  if (clash.stop && !clash.isMinimal) {
    return `${cannot}. ${WHAT_STOPPED[clash.stop.why]} before the conflict was narrowed down further.`;
  }

  const sets = tiedRoutesOf(clash.model);
  const fork =
    problem.margin > 0 && sets.length === 2 ? findFork(problem.graph, sets[0], sets[1]) : undefined;
  if (fork) {
    return `${subject} ${describeFork(problem, fork)}`;
  }

  const drop = statements.length === 1 ? "change the target" : "drop one of the targets";
  const margin = problem.margin > 0 ? ` with a margin of ${problem.margin}` : "";
  if (limits.length === 0) {
    return `${cannot}${margin}, whatever the weights: together they would make a route beat itself. Remove the margin, or ${drop}.`;
  }
  const within = list(limits.map(describeLimit), "and", MOST_LIMITS_NAMED);
  return `${cannot}${margin} while ${within}. ${advice(clash, limits, drop)}`;
}

function cannotBeMet(targetCount: number): string {
  if (targetCount === 1) {
    return "cannot be met";
  }
  return targetCount === 2 ? "cannot both be met" : "cannot all be met";
}

function advice({ stop }: Clash, limits: readonly Limit[], drop: string): string {
  const cures = limits.filter(({ needed }) => needed !== undefined).slice(0, MOST_CURES_NAMED);
  if (cures.length > 0) {
    return `Let ${list(cures.map(describeCure), "or")}; or ${drop}.`;
  }
  if (stop) {
    return `${WHAT_STOPPED[stop.why]} before each limit was tried alone. Loosen one or more, or ${drop}.`;
  }
  return `No one limit is enough to move: loosen several, or ${drop}.`;
}

function mention({ name, line }: Statement): string {
  return name === undefined ? `on line ${line}` : `${excerpt(name)} (line ${line})`;
}

function describeFork({ graph, nodes, links, margin }: Problem, { ways, isOpposed }: Fork): string {
  const [first, second] = ways.map((way) => graph.nodesAlong(way).map((node) => nodes.names[node]));
  const areParallel = first.length === 2 && second.length === 2;
  const both = areParallel
    ? `the links on lines ${list(ways.map(([arc]) => String(links.line[linkOf(arc)])))}`
    : `${routeText(first)} and ${routeText(second)}`;
  const start = excerpt(first[0]);
  const end = excerpt(first[first.length - 1]);
  if (isOpposed) {
    return (
      `take different ways between ${start} and ${end}, in opposite directions: ${both}. ` +
      `A two-way link weighs the same both ways, so with a margin of ${margin}, only one way can win. ` +
      "Send both the same way, give each direction a link of its own, or remove the margin."
    );
  }
  return (
    `take different ways from ${start} to ${end}: ${both}. ` +
    `With a margin of ${margin}, only one way can win. Send both the same way, or remove the margin.`
  );
}

const mentionLink = (limit: Limit): string => `${linkText(limit)} (line ${limit.line})`;

function describeLimit(limit: Limit): string {
  return `${mentionLink(limit)} is at ${limit.side === "min" ? "least" : "most"} ${limit.value}`;
}

function describeCure(limit: Limit): string {
  return `${mentionLink(limit)} ${limit.side === "min" ? "fall" : "rise"} to ${limit.needed}`;
}
