import type { Problem } from "../problem/problem.js";
import { titleOf, verdictOf } from "../report/check.js";
import type { Change, SideEffects, Solution, TargetResult } from "../report/solution.js";
import { headline, reasonTexts, sideEffectsText, signedChange } from "../report/solution-words.js";
import { LIMITS } from "../text/limits.js";
import { amount, count, linkText, routeText } from "../text/phrases.js";
import { paint, table, tell } from "./terminal.js";

/** Every change is listed. The rest is for reading, and --json has it in full. */
const MOST_LISTED = 25;

export function solutionText(solution: Solution, problem: Problem): string {
  const color = { optimal: paint.green, feasible: paint.yellow, infeasible: paint.red, stopped: paint.red }[
    solution.status
  ];
  const [status, ...figures] = headline(solution, problem.graph.linkCount);
  const sections = [[[paint.bold(color(status)), ...figures].join(" · ")]];
  if (solution.status === "infeasible") {
    sections.push([solution.conflict.message]);
  }
  if (solution.changes.length > 0) {
    sections.push(changesText(solution), targetsText(solution.targets));
  }
  if (solution.value !== undefined && solution.sideEffects) {
    sections.push(movedText(solution.sideEffects));
  }
  return sections.map((section) => section.join("\n")).join("\n\n");
}

function changesText({ changes, targets }: Solution): string[] {
  const why = reasonTexts(targets);
  const row = (change: Change): string[] => [
    paint.dim(`line ${change.line}`),
    linkText(change),
    String(change.old),
    `→ ${paint.bold(change.new)}`,
    signedChange(change),
    paint.dim(why(change)),
  ];
  return [paint.bold("Changes"), ...table(changes.map(row), "llrlrl")];
}

function targetsText(targets: readonly TargetResult[]): string[] {
  const shown = targets
    .toSorted((a, b) => Number(a.met) - Number(b.met))
    .slice(0, MOST_LISTED)
    .sort((a, b) => a.line - b.line);
  const rows = shown.flatMap((target) => {
    const { line, before, after = before, met, differs, rival } = target;
    const row = [
      paint.dim(`line ${line}`),
      titleOf(target),
      amount(before),
      `→ ${amount(after)}`,
      met ? "already shortest" : `today: ${verdictOf(target)}`,
    ];
    if (!differs || differs.rival.lines.length === rival?.lines.length) {
      return [row];
    }
    return [
      row,
      [
        "",
        "",
        "",
        "",
        paint.dim(
          `where they differ: ${routeText(differs.target.nodes)} against ${routeText(differs.rival.nodes)}`,
        ),
      ],
    ];
  });
  return [
    paint.bold("Targets"),
    ...table(rows, "llrll"),
    ...more(targets.length - shown.length, "more target"),
  ];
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
    ...more(effects.moved - shown.length, "more pair"),
  ];
}

const more = (left: number, noun: string): string[] =>
  left > 0 ? [paint.dim(`  … and ${count(left, noun)}; see --json`)] : [];

/** Notes, errors and the lines of a conflict, on standard error. */
export function tellOutcome(solution: Solution, file: string, withConflict: boolean): void {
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
  targets
    .slice(0, LIMITS.errors)
    .forEach((line, i) =>
      tell("error", withConflict && i === 0 ? message : "This target is part of a conflict.", { file, line }),
    );
  for (const line of links.slice(0, LIMITS.errors)) {
    tell("note", "This link's limit takes part in the conflict.", { file, line });
  }
}
