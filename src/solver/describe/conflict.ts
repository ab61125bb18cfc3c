import { endsOf, type Problem } from "../../problem/problem.js";
import type { Conflict, Limit } from "../../report/solution.js";
import type { Clash } from "../conflict/conflict.js";
import type { Side } from "../conflict/limits.js";
import { conflictMessage } from "./conflict-message.js";

export function describeConflict(problem: Problem, clash: Clash): Conflict {
  const { requirements } = clash.model;
  const statements = [...new Set(requirements.map(({ statement }) => statement))].sort(
    (a, b) => a.line - b.line,
  );
  const limits = clash.sides.map((side) => limitOf(problem, clash, side));
  return {
    targets: statements.map(({ line }) => line),
    links: [...new Set(limits.map(({ line }) => line))],
    limits,
    minimal: clash.isMinimal,
    message: conflictMessage(problem, clash, statements, limits),
  };
}

function limitOf(problem: Problem, { model, cures }: Clash, side: Side): Limit {
  const { links } = problem;
  const [link] = model.linkMap.linksOf(side.variable);
  const limit = {
    line: links.line[link],
    ...endsOf(problem, link),
    side: side.side,
    value: links[side.side][link],
  };
  const needed = cures.get(side);
  return needed === undefined ? limit : { ...limit, needed };
}
