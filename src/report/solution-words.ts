// A solution in words, shared by the terminal and the editor.

import { difference } from "../text/numbers.js";
import { amount, count, duration, list, routeText, thousands } from "../text/phrases.js";
import type { Objective } from "../problem/problem.js";
import { type TargetCheck, titleOf } from "./check.js";
import type { Answer, Change, Comparison, Progress, SideEffects, Solution } from "./solution.js";

const MEASURES: Record<Objective, string> = {
  total: "total change",
  squares: "sum of squares",
  largest: "largest change",
  count: "cost of changed links",
};

/** The parts of the one-line verdict: "Optimal", "total change 12", "3 of 2,126 links", "4 ms". */
export function headline(solution: Solution, linkCount: number): string[] {
  const time = duration(solution.milliseconds.solve);
  if (solution.status === "infeasible") {
    return ["Conflict", count(solution.conflict.targets.length, "target"), time];
  }
  if (solution.status === "stopped") {
    return ["Stopped", "no answer", time];
  }
  if (solution.changes.length === 0) {
    return ["Nothing to change", solution.targets.length > 0 ? "every target is met" : "no targets", time];
  }
  const links = `${thousands(solution.changes.length)} of ${count(linkCount, "link")}`;
  return [solution.status === "optimal" ? "Optimal" : "Feasible", ...figures(solution), links, time];
}

function figures({ objective, value, total, bound, gap, changes }: Answer): string[] {
  const plain = `${MEASURES.total} ${amount(total)}`;
  const isPlain = objective === "total" ? value === total : objective === "count" && value === changes.length;
  const measure = objective === "total" ? "cost of change" : MEASURES[objective];
  const proof =
    gap > 0 && bound > 0
      ? [`bound ${amount(bound)} (gap ${(100 * gap).toPrecision(2).replace("1.0e+2", "100")}%)`]
      : [];
  return isPlain ? [plain, ...proof] : [`${measure} ${amount(value)}`, ...proof, plain];
}

/** "+3" or "−0.5". */
export function signedChange(change: Pick<Change, "old" | "new">): string {
  const step = difference(change.new, change.old);
  return `${step > 0 ? "+" : "−"}${amount(Math.abs(step))}`;
}

export function progressText({ round, bound, best }: Progress): string {
  const short = (value: number): string => amount(Number(value.toPrecision(6)));
  return [
    `round ${thousands(round)}`,
    `bound ${short(bound)}`,
    ...(best === undefined ? [] : [`best ${short(best)}`]),
  ].join(" · ");
}

/** Gives the words for why a change is needed: "for main, against A → C → D". */
export function reasonTexts(targets: readonly TargetCheck[]): (change: Change) => string {
  const titles = new Map(targets.map((target) => [target.line, titleOf(target)]));
  return ({ reasons }) => {
    if (!reasons) {
      return "";
    }
    const contests = reasons.filter((reason) => reason.kind !== "range");
    const range = contests.length < reasons.length ? ["to be in range"] : [];
    if (contests.length === 0) {
      return range.join("");
    }
    const needing = new Set(
      contests.flatMap((reason) => reason.targets.map((line) => titles.get(line) ?? "")),
    );
    const { kind, rival, stretch } = contests[0];
    const contest = kind === "tie" ? `to tie ${routeText(stretch.nodes, 7)} with` : "against";
    const whose = targets.length > 1 ? `for ${list([...needing], "and", 2)}, ` : "";
    return [...range, `${whose}${contest} ${routeText(rival.nodes, 7)}`].join("; ");
  };
}

export function sideEffectsText({ moved, pairs, sampled }: SideEffects): string {
  const tally = `${moved === 0 ? "none" : thousands(moved)} of ${count(pairs, "other pair")} of nodes ${moved === 1 ? "moves" : "move"}`;
  return sampled ? `${tally}, in a seeded sample of all pairs` : tally;
}

/** "+12.5%", or "0" for a method that reaches the optimum. */
export function excessText({ value = 0, excess }: Comparison): string {
  if (!excess) {
    return excess === 0 ? "0" : "";
  }
  return `+${Number(((100 * excess) / (value - excess)).toPrecision(3))}%`;
}
