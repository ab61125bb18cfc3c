// Everything in which the number of changed links counts: `minimize count`, `limit`, and tidying.

import { SAME_VALUE } from "../../problem/tolerances.js";
import { goalOf } from "../local/goals.js";
import { withLocalSearch } from "../local/local-search.js";
import type { Cap } from "../model/model.js";
import { HAIR, type Ranges, rangesWithinLargest, rangesWithinTotal } from "../model/ranges.js";
import type { ChangeProgram } from "./change-program.js";
import { type Core, coreOf } from "./cores.js";
import { Covers } from "./covers.js";
import { HittingSets } from "./hitting-sets.js";
import { minimizeWithPicks, type PickedSearch } from "./picked-changes.js";
import type { Rounds } from "./rounds.js";
import { breakTie } from "./tie-break.js";
import { findAny, optimize, round } from "./whole.js";

/** Goes on from the least total. If the run is left without an answer, there is none within its caps and cutoff. */
export async function minimizeWithFewChanges(
  rounds: Rounds,
  program: ChangeProgram,
  relaxed: Float64Array,
): Promise<void> {
  const { run } = rounds;
  const { model } = run;
  const { variables, objective, budget, caps } = model;
  const { duals } = run.leftovers;

  function openOnly(open: ReadonlySet<number>, { min, max }: Ranges): void {
    program.space.start.forEach((start, variable) => {
      if (open.has(variable)) {
        program.restrict(variable, min[variable], max[variable]);
      } else {
        program.restrict(variable, start, start);
      }
    });
  }

  /** Offers what a search finds by changing the open variables alone, and says whether there is anything. */
  function isEnough(open: ReadonlySet<number>, ranges: Ranges, search = optimize): boolean {
    openOnly(open, ranges);
    const values = search(rounds, program);
    if (values) {
      rounds.submit(values);
    }
    return values !== undefined;
  }

  /** The same, but true too if only fractions are found. To rule out whole values can take longer than all the rest. */
  function mayBeEnough(open: ReadonlySet<number>): boolean {
    openOnly(open, variables);
    const fractions = rounds.meet(program);
    const values = fractions && round(rounds, program, fractions).rounded;
    if (values) {
      rounds.submit(values);
    }
    return fractions !== undefined;
  }

  const hittingSets = new HittingSets(rounds.highs, run, (open, isDecisive) => {
    const hasPassed = isDecisive ? isEnough(open, variables, findAny) : mayBeEnough(open);
    return hasPassed ? undefined : coreOf(program, open, variables);
  });
  const cores: Core[] = hittingSets.cores;

  function minimize(goal: PickedSearch["goal"], ranges: Ranges, moreCaps: readonly Cap[] = []): void {
    minimizeWithPicks(rounds, program, {
      goal,
      ranges,
      caps: [...caps, ...moreCaps],
      cores,
      attempt(open, allowed) {
        // A core holds for every answer only if the open variables had their full ranges.
        if (!isEnough(open, allowed) && allowed === variables) {
          cores.push(coreOf(program, open, variables));
        }
      },
    });
  }
  const withinTotal = (total: number, ranges: Ranges = variables): Ranges =>
    rangesWithinTotal(model, ranges, Math.min(total, budget) * (1 + SAME_VALUE), duals);

  const hasBigM = budget < Infinity || (objective !== "count" && run.ceiling < Infinity);
  if (!hasBigM) {
    await withLocalSearch(run, program.rows, relaxed, goalOf(run), () =>
      hittingSets.search(new Covers(rounds, program)),
    );
  }
  if (run.isSatisfied || (!hasBigM && !run.best)) {
    return;
  }

  // The local search minds which links change, but hardly by how much.
  if (run.best && !hasBigM) {
    const { values } = run.best;
    const changed = [...values.keys()].filter((variable) => values[variable] !== variables.written[variable]);
    mayBeEnough(new Set(changed));
  }

  if (objective === "total") {
    minimize("total", withinTotal(run.ceiling));
  } else if (objective === "largest") {
    minimize("largest", withinTotal(Infinity, rangesWithinLargest(model, run.ceiling * (1 + HAIR))));
  } else if (hasBigM) {
    minimize("count", withinTotal(Infinity));
  }

  // Within a budget, the totals are all the same.
  const { best } = run;
  if (!best || run.isSatisfied || objective === "total" || budget < Infinity) {
    return;
  }
  await breakTie(run, () => {
    if (objective === "largest") {
      minimize("total", withinTotal(best.total, rangesWithinLargest(model, best.value)));
      return;
    }
    minimize("total", withinTotal(best.total), [{ price: variables.objectiveCost, most: best.value }]);
  });
}
