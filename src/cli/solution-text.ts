import type { Problem } from "../problem/problem.js";
import { stretchTexts, type TargetCheck, titleOf, verdictOf } from "../report/check.js";
import { readablePair } from "../report/readable.js";
import type { SideEffects, Solution, TargetResult } from "../report/solution.js";
import { headline, reasonTexts, sideEffectsText, signedChange } from "../report/solution-words.js";
import { LIMITS } from "../text/limits.js";
import { count, linkText, routeText } from "../text/phrases.js";
import { paint, table, tell } from "./terminal.js";

/** Every change is listed. The rest is for reading, and --json has it in full. */
const MOST_LISTED = 25;

const STATUS_COLORS: Record<Solution["status"], (text: string) => string> = {
  optimal: paint.green,
  feasible: paint.yellow,
  infeasible: paint.red,
  stopped: paint.red,
};

export function solutionText(solution: Solution, problem: Problem): string {
  const color = STATUS_COLORS[solution.status];
  const [status, ...figures] = headline(solution, problem.graph.linkCount);
  const verdict = [paint.bold(color(status)), ...figures].join(" · ");
  const sections = [[verdict]];
  if (solution.status === "infeasible") {
    sections.push([solution.conflict.message]);
  }
  if (solution.changes.length > 0) {
    sections.push(changesText(solution));
    if (solution.targets.length > 0) {
      sections.push(targetsText(solution.targets));
    }
  }
  if (solution.value !== undefined && solution.sideEffects) {
    sections.push(movedText(solution.sideEffects));
  }
  return sections.map((section) => section.join("\n")).join("\n\n");
}

function changesText({ changes, targets }: Solution): string[] {
  const why = reasonTexts(targets);
  const rows = changes.map((change) => {
    const [oldWeight, newWeight] = readablePair(change.old, change.new);
    return [
      paint.dim(`line ${change.line}`),
      linkText(change),
      oldWeight,
      `→ ${paint.bold(newWeight)}`,
      signedChange(change),
      paint.dim(why(change)),
    ];
  });
  return [paint.bold("Changes"), ...table(rows, "llrlrl")];
}

function targetsText(targets: readonly TargetResult[]): string[] {
  const unmetFirst = targets.toSorted((a, b) => Number(a.met) - Number(b.met));
  const shown = unmetFirst.slice(0, MOST_LISTED).sort((a, b) => a.line - b.line);
  return [
    paint.bold("Targets"),
    ...table(shown.flatMap(targetRows), "llrll"),
    ...moreText(targets.length - shown.length, "more target"),
  ];
}

function targetRows(target: TargetResult): string[][] {
  const { line, before, after = before, met } = target;
  const [oldLength, newLength] = readablePair(before, after);
  const verdict = met ? "already shortest" : `today: ${verdictOf(target)}`;
  return [
    [paint.dim(`line ${line}`), titleOf(target), oldLength, `→ ${newLength}`, verdict],
    ...stretchLines(target).map((text) => ["", "", "", "", text]),
  ];
}

/** What goes under a target's verdict. */
export function stretchLines(target: TargetCheck): string[] {
  return stretchTexts(target).map((text) => paint.dim(`where they differ: ${text}`));
}

function movedText(effects: SideEffects): string[] {
  const shown = effects.routes.slice(0, MOST_LISTED);
  const rows = shown.map(({ kind, before, after }) => [
    routeText(before.nodes),
    paint.dim(kind === "tied" ? "now ties with" : "gives way to"),
    routeText(after.nodes),
  ]);
  return [
    `${paint.bold("Side effects")}: ${sideEffectsText(effects)}`,
    ...table(rows, "lll"),
    ...moreText(effects.moved - shown.length, "more pair"),
  ];
}

function moreText(left: number, noun: string): string[] {
  return left > 0 ? [paint.dim(`  … and ${count(left, noun)}; see --json`)] : [];
}

/** Notes, errors and the lines of a conflict, on standard error. `withMessage` adds the conflict's explanation. */
export function tellOutcome(
  solution: Solution,
  file: string,
  { withMessage }: { withMessage: boolean },
): void {
  for (const note of solution.notes) {
    tell("note", note, { file });
  }
  if (solution.status === "stopped") {
    tell("error", solution.reason, { file });
  }
  if (solution.status !== "infeasible") {
    return;
  }
  const { targets, links, message } = solution.conflict;
  for (const line of targets.slice(0, LIMITS.errors)) {
    const carriesMessage = withMessage && line === targets[0];
    tell("error", carriesMessage ? message : "This target is part of a conflict.", { file, line });
  }
  for (const line of links.slice(0, LIMITS.errors)) {
    tell("note", "This link's limit takes part in the conflict.", { file, line });
  }
}
