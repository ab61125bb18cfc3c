import { el } from "../../html/document.js";
import { predictionNote } from "../../report/fit-words.js";
import type { Solution } from "../../report/solution.js";
import { headline, sideEffectsText, toneOf } from "../../report/solution-words.js";
import { nameOf, prose } from "../parts.js";
import type { Solved } from "../solved.js";

export function summary({ name, analysis, solution }: Solved): HTMLElement {
  // The last part is the time, which says nothing about the change.
  const [status, ...figures] = headline(solution, analysis.problem.graph.linkCount).slice(0, -1);
  const answer = solution.value === undefined ? undefined : solution;
  if (answer?.sideEffects && !answer.fit && answer.changes.length > 0 && answer.objective !== "moves") {
    figures.push(sideEffectsText(answer.sideEffects));
  }
  const doubt = answer?.fit && predictionNote(answer.fit);
  const notes = solution.notes.map((note) => {
    const isCaution = note === doubt || answer?.cautions?.some(({ message }) => message === note);
    return el(isCaution ? "p.caution" : "p.remark", {}, prose(note));
  });
  return el(
    "header",
    {},
    el("h1", {}, nameOf(name)),
    el(
      "p.verdict",
      {},
      el(`strong.${toneOf(solution)}`, {}, status),
      figures.map((figure) => ` · ${figure}`),
    ),
    el("p.dim", {}, prose(meaningOf(solution))),
    notes,
  );
}

/** For a reader who does not know ISPP. */
function meaningOf(solution: Solution): string {
  if (solution.value !== undefined && solution.fit) {
    return "The weights were fitted to observed trips. A trip counts as predicted if it is the sole shortest route between its ends.";
  }
  const objective = `\`minimize ${solution.objective}\``;
  switch (solution.status) {
    case "optimal":
      return solution.changes.length === 0
        ? "The weights can stay as they are."
        : `With the new weights every target is met, and it is proved that no answer is better under ${objective}.`;
    case "feasible":
      return `With the new weights every target is met. A better answer under ${objective} may exist.`;
    case "infeasible":
      return "No weights meet every target, so there is nothing to deploy.";
    case "stopped":
      return solution.reason;
  }
}
