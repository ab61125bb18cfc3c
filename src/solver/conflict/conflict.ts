import { type Model, minimizingTotal } from "../model/model.js";
import type { Run } from "../run.js";
import { asStop, type Stop } from "../stop.js";
import { cureFor, narrowLimits, type Side, sidesOf } from "./limits.js";
import { RequirementNarrowing } from "./requirements.js";

/** What is to blame, in the solved form. */
export interface Clash {
  /** With only the requirements that take part. */
  readonly model: Model;
  readonly sides: readonly Side[];
  /** For each side that has been tried: how far it must move to be enough alone, or undefined if it never is. */
  readonly cures: ReadonlyMap<Side, number | undefined>;
  /** Whether dropping any one statement or side is known to resolve it. */
  readonly isMinimal: boolean;
  /** What cut the work short, if anything did. */
  readonly stop?: Stop;
}

/** Narrows an infeasible model down to the requirements and limits that are to blame, as far as time allows. */
export async function findConflict({ model, clock }: Run, suspects: readonly number[]): Promise<Clash> {
  const narrowing = new RequirementNarrowing(minimizingTotal(model), suspects, clock);
  const cures = new Map<Side, number | undefined>();
  let sides: readonly Side[] | undefined;
  let isMinimal = false;
  let stop: Stop | undefined;
  try {
    const areAllNeeded = await narrowing.narrow();
    sides = await narrowLimits(narrowing.model, narrowing.suspects, clock);
    isMinimal = areAllNeeded;
    for (const side of sides) {
      cures.set(side, await cureFor(narrowing.model, side, clock));
    }
  } catch (error) {
    stop = asStop(error);
  }
  sides ??= sidesOf(model, narrowing.suspects);
  return { model: narrowing.model, sides, cures, isMinimal, stop };
}
