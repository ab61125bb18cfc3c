import { type Child, el } from "../../html/document.js";
import { type Rollout, rollout, type RolloutStep } from "../../rollout/rollout.js";
import { NOT_PROVED_TEXT, PROVED_TEXT, rolloutSummary, WAIT_TEXT } from "../../rollout/words.js";
import { InputError } from "../../text/input-error.js";
import { nameOf, numbers, prose, section, table, words } from "../parts.js";
import type { Solved } from "../solved.js";

/** Every step, since someone will type them. Only a file with `protocol` is about routers. */
export function rolloutSection({ analysis, solution, rolloutOptions }: Solved): HTMLElement | undefined {
  const { problem } = analysis;
  if (!problem.routers.protocol || solution.changes.length === 0) {
    return undefined;
  }
  try {
    const plan = rollout(problem, solution.changes, rolloutOptions);
    return plan.reason === undefined ? planned(plan) : refused(plan.reason);
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    return refused(error.line === undefined ? error.fact : `Line ${error.line}: ${error.fact}`);
  }
}

function refused(reason: string): HTMLElement {
  const warning = "There are no safe steps, and typing the changes in any order may loop packets. ";
  return section("Rollout", el("p.caution", {}, warning, prose(reason)));
}

function planned(plan: Rollout): HTMLElement {
  const { steps, rollback, warnings } = plan;
  const forward = steps.map((step, i) => rowOf(step, i + 1));
  const back = rollback.map((step, i) => rowOf(step, steps.length - i));
  return el(
    "div.rollout",
    {},
    section(
      "Rollout",
      el("p", {}, `${rolloutSummary(plan)}. `, el("b", {}, "After each step: "), WAIT_TEXT),
      warnings.map((warning) => el("p.caution", {}, prose(warning))),
      stepTable("Step", forward),
      el("p.dim", {}, el("b", {}, "Proved: "), PROVED_TEXT),
      el("p.dim", {}, el("b", {}, "Not covered: "), NOT_PROVED_TEXT),
    ),
    section(
      "The way back",
      el("p", {}, "Start by undoing the last step that was made, and wait after each."),
      stepTable("Undo", back),
    ),
  );
}

function stepTable(title: string, rows: readonly Child[][]): HTMLElement {
  return table([numbers(title), words("Router and interface"), numbers("Cost"), words("Commands")], rows);
}

function rowOf(step: RolloutStep, number: number): Child[] {
  const { router, port, neighbor, intermediate, commands } = step;
  const place = el("div.dim", {}, port !== undefined && nameOf(port), " to ", nameOf(neighbor));
  const costs = el("div", {}, `${step.old} → `, el("b", {}, String(step.new)));
  return [
    String(number),
    el("div", {}, el("b", {}, nameOf(router)), place),
    el("div", {}, costs, intermediate && el("div.dim", {}, "in between")),
    el("pre", {}, commands.join("\n")),
  ];
}
