import { linkOf } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";
import { check, titleOf } from "../report/check.js";
import { uniqueTitle } from "../report/titles.js";
import { standings } from "../verify/verify.js";
import type { Interface, Matching } from "./matching.js";

export interface TargetChange {
  readonly title: string;
  /** The network that `line` is in: the new one only for a target that the old one lacks. */
  readonly in: "old" | "new";
  readonly line: number;
  /** Whether it is met. Absent if that cannot be told, because its links differ and that network lacks it. */
  readonly before?: boolean;
  readonly after?: boolean;
}

/** How the targets of either network fare under the weights of both. */
export function targetChanges(
  problem: Problem,
  newProblem: Problem,
  matching: Matching,
  isSameShape: boolean,
): TargetChange[] {
  const pairs = [...matching.pairs.values()];
  const turned = pairs.map(([old, fresh]) => [fresh, old] as const);
  const oldUnderNew = isSameShape ? verdictsUnder(problem, pairs) : undefined;
  const newUnderOld = isSameShape ? verdictsUnder(newProblem, turned) : undefined;
  const olds = check(problem);
  const news = check(newProblem);
  const oldTitles = new Set(olds.map(titleOf));
  // A `keep` speaks of the routes of its own file, so the other file's verdict on it says nothing.
  const asWritten = new Map(
    news.filter(({ kind }) => kind !== "keep").map((each) => [titleOf(each), each.met]),
  );

  const changes = olds.map((target): TargetChange => {
    const title = titleOf(target);
    const after = (oldUnderNew ?? asWritten).get(title);
    return { title, in: "old", line: target.line, before: target.met, after };
  });
  for (const target of news.filter((each) => !oldTitles.has(titleOf(each)))) {
    const title = titleOf(target);
    changes.push({ title, in: "new", line: target.line, before: newUnderOld?.get(title), after: target.met });
  }
  return changes;
}

/** Whether each target is met under the other network's weights. Undefined if those make the ends of a link differ. */
function verdictsUnder(
  problem: Problem,
  pairs: readonly (readonly [own: Interface, other: Interface])[],
): Map<string, boolean> | undefined {
  const weights = problem.links.weight.slice();
  for (const [own, other] of pairs) {
    weights[linkOf(own.arc)] = other.weight;
  }
  if (pairs.some(([own, other]) => weights[linkOf(own.arc)] !== other.weight)) {
    return undefined;
  }
  return new Map(
    standings(problem, weights).map(({ target, rival }) => [uniqueTitle(problem, target), !rival]),
  );
}
