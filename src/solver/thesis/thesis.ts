import type { Method, Problem } from "../../problem/problem.js";
import { solveExactly } from "../auto.js";
import { type Finding, lostPrecision, type Run, Stop } from "../run.js";
import { ac } from "./ac.js";
import { cg } from "./cg.js";
import { lc } from "./lc.js";
import { iterate, type ThesisMethod } from "./loop.js";
import { qp } from "./qp.js";
import { sp } from "./sp.js";

type Name = Exclude<Method, "auto">;

const METHODS: Record<Name, (run: Run) => ThesisMethod> = { sp, lc, ac, cg, qp };

/** A method never ignores a statement that it cannot honour. */
export function refuseUnless(name: Name, { integer, margin }: Problem): void {
  if (integer) {
    throw new Stop("refused", `\`${name}\` cannot honour \`weights integer\`. Use \`auto\`.`);
  }
  if (margin > 0 && name !== "qp") {
    throw new Stop("refused", `\`${name}\` cannot honour \`margin\`. Use \`auto\` or \`qp\`.`);
  }
}

export function solveByThesis(run: Run, name: Name): Promise<Finding> {
  const { objective } = run.problem;
  const own = name === "qp" ? "squares" : "total";
  if (own !== objective) {
    run.notes.push(
      `\`${name}\` minimizes \`${own}\`, so its answer may not be the best for \`${objective}\`.`,
    );
  }
  return conclude(run, METHODS[name](run));
}

/** How `auto` solves `minimize squares`. */
export const solveSquares = (run: Run): Promise<Finding> => conclude(run, qp(run, Infinity));

async function conclude(run: Run, method: ThesisMethod): Promise<Finding> {
  const weights = await iterate(run, method);
  if (weights) {
    return { kind: "weights", weights };
  }
  // The exact engines have the last word on whether weights exist, and they know which limits to suspect.
  const finding = await solveExactly(run.aside({ ...run.problem, objective: "total" }));
  if (finding.kind === "infeasible") {
    return finding;
  }
  run.offer(finding.weights);
  throw lostPrecision();
}
