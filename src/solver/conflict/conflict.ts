import { type Group, groupTargets } from "../../problem/groups.js";
import { endsOf, type Problem, withLinks } from "../../problem/problem.js";
import type { Conflict, Limit } from "../../report/solution.js";
import { solveExactly } from "../auto.js";
import { type Finding, type Run, Stop } from "../run.js";
import { conflictMessage } from "./message.js";
import { minimalClash } from "./minimal.js";

/** One end of a link's range. */
interface Side {
  readonly link: number;
  readonly side: "min" | "max";
}

/** Each costs a solve, and nobody reads more. */
const MOST_LIMITS_TO_LOOSEN = 12;

/** Narrows an infeasible problem down to the targets and limits that are to blame, as far as time allows. */
export async function findConflict(run: Run, firstSuspects: readonly number[]): Promise<Conflict> {
  const { problem } = run;
  const attempt = (variant: Problem): Promise<Finding> =>
    solveExactly(run.aside({ ...variant, objective: "total" }));
  // The smallest clash seen so far, which is the result if time runs out.
  let groups: readonly Group[] = groupTargets(problem);
  let suspects = firstSuspects;
  let sides: readonly Side[] | undefined;
  let minimal = false;
  const needed = new Map<Side, number | undefined>();

  try {
    const allTargets = groups;
    const least = await minimalClash(allTargets, async (some) => {
      const finding = some.length > 0 ? await attempt(only(problem, some)) : undefined;
      if (finding?.kind === "infeasible" && some.length < groups.length) {
        [groups, suspects] = [some, finding.suspects];
      }
      return finding?.kind === "infeasible";
    });
    if (least.length < groups.length || least.some((group) => !groups.includes(group))) {
      const finding = await attempt(only(problem, least));
      if (finding.kind === "infeasible") {
        [groups, suspects] = [least, finding.suspects];
      }
    }

    const narrowed = only(problem, groups);
    sides = await minimalClash(
      sidesOf(problem, suspects),
      async (some) => (await attempt(limitedBy(narrowed, some))).kind === "infeasible",
    );
    minimal = true;
    for (const side of sides.slice(0, MOST_LIMITS_TO_LOOSEN)) {
      const finding = await attempt(loosened(narrowed, side));
      needed.set(side, finding.kind === "weights" ? finding.weights[side.link] : undefined);
    }
  } catch (stop) {
    if (!(stop instanceof Stop)) {
      throw stop;
    }
  }

  const limits = (sides ?? sidesOf(problem, suspects)).map((side) =>
    limitOf(problem, side, needed.get(side)),
  );
  const targets = groups.flatMap((group) => group.targets.map(({ line }) => line)).sort((a, b) => a - b);
  const links = [...new Set(limits.map(({ line }) => line))];
  return { targets, links, limits, minimal, message: conflictMessage(problem, groups, limits, minimal) };
}

const only = (problem: Problem, groups: readonly Group[]): Problem => ({
  ...problem,
  targets: groups.flatMap((group) => group.targets),
});

function sidesOf({ links }: Problem, suspects: readonly number[]): Side[] {
  return suspects
    .toSorted((a, b) => a - b)
    .flatMap((link): Side[] => [
      { link, side: "min" },
      { link, side: "max" },
    ])
    .filter(({ link, side }) => links[side][link] !== (side === "min" ? 0 : Infinity));
}

/** The problem with no limits but these. */
function limitedBy(problem: Problem, sides: readonly Side[]): Problem {
  const { linkCount } = problem.graph;
  const ranges = { min: new Float64Array(linkCount), max: new Float64Array(linkCount).fill(Infinity) };
  for (const { link, side } of sides) {
    ranges[side][link] = problem.links[side][link];
  }
  return withLinks(problem, ranges);
}

/** The problem in which one link starts at its limit and may go past it, at a cost that outweighs all other change. */
function loosened(problem: Problem, { link, side }: Side): Problem {
  const { links, graph } = problem;
  const limit = links[side][link];
  return withLinks(problem, {
    weight: links.weight.with(link, limit),
    min: links.min.with(link, side === "min" ? 0 : limit),
    max: links.max.with(link, side === "max" ? Infinity : limit),
    cost: new Float64Array(graph.linkCount).fill(1).with(link, Math.max(1e6, graph.linkCount)),
  });
}

function limitOf(problem: Problem, { link, side }: Side, needed?: number): Limit {
  const { links } = problem;
  return {
    line: links.line[link],
    ...endsOf(problem, link),
    side,
    value: links[side][link],
    ...(needed !== undefined && { needed }),
  };
}
