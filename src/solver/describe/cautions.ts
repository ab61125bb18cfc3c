import type { Problem } from "../../problem/problem.js";
import { cautionsFor } from "../../report/cautions.js";
import type { Answer, Caution } from "../../report/solution.js";
import { count } from "../../text/phrases.js";

/** An answer of `minimize moves` with more changed links than this is more work to deploy than most would take on. */
const MANY_LINKS = 8;

export function withCautions(problem: Problem, weights: Float64Array, answer: Answer): Answer {
  const { changes, notes } = answer;
  const cautions: Caution[] = changes.length > 0 ? cautionsFor(problem, weights) : [];
  if (problem.objective === "moves" && !problem.linkLimit && changes.length > MANY_LINKS) {
    const statement = `limit ${MANY_LINKS} links`;
    const message = `The answer changes ${count(changes.length, "link")}. To look for one with fewer, add a line such as \`${statement}\`.`;
    cautions.push({ kind: "many-links", message, statement });
  }
  if (cautions.length === 0) {
    return answer;
  }
  return { ...answer, cautions, notes: [...notes, ...cautions.map(({ message }) => message)] };
}
