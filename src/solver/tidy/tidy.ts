// Among the answers of the least total: the fewest changed links, and then the smallest largest relative change.

import { measure } from "../../problem/objective.js";
import { SAME_VALUE } from "../../problem/tolerances.js";
import { solveExactly } from "../auto.js";
import { searchWork } from "../clock.js";
import { extremesOf } from "../cost-tiers.js";
import { weightsOf } from "../flow/flow.js";
import { Sparing } from "../flow/sparing.js";
import { linkCountsOf, type Model, totalOf, withVariables } from "../model/model.js";
import { ownCheck } from "../own-check.js";
import type { Incumbent, Run } from "../run.js";
import { asStop } from "../stop.js";
import { byChange, byRoom, thinOut } from "./thin-out.js";

/** Up to this many links, a search that can be exact gets this much work for each of its two steps. */
const MOST_LINKS_FOR_EXACT = 1000;
const WORK_FOR_EXACT = 1e6;
/** With more changes than this, one integer program can take many seconds and still prove nothing. */
const MOST_CHANGES_FOR_EXACT = 25;
/** Sparing links gets this share of the work that the flow and a search took. Verifying and cautions take the rest. */
const SHARE_FOR_SPARING = 0.35;
const LEAST_USEFUL_WORK = 1e4;
/** A rise from 0 is infinite in relative terms. It counts as if from this share of the least positive weight. */
const SHARE_FOR_ZERO = 1e-3;

/** Replaces the run's answer by a tidier one of the same total, if a bounded search finds one. */
export async function tidyUp(run: Run, first: Incumbent): Promise<void> {
  const { model, clock } = run;
  const tidiest = new Tidiest(run, first);
  const isSmall = model.graph.linkCount <= MOST_LINKS_FOR_EXACT;
  const work = Math.max(earnedWork(run), isSmall ? WORK_FOR_EXACT : 0);
  const end = clock.work + work;
  // What thinning leaves of a large problem's budget is worth using only if HiGHS is at work already.
  const workLeft = (): number => (isSmall ? WORK_FOR_EXACT : end - clock.work);
  const hasWork = (): boolean => isSmall || (run.engine === "rows" && workLeft() > LEAST_USEFUL_WORK);
  const canSearch = (): boolean => tidiest.changedLinks <= MOST_CHANGES_FOR_EXACT && hasWork();
  try {
    if (tidiest.changedLinks > 1) {
      await clock.within(work, () => thin(run, tidiest, isSmall));
    }
    if (tidiest.changedLinks > 1 && canSearch()) {
      const counting = withVariables(model, { objectiveCost: tidiest.linkCounts });
      await tidiest.improveBy({ ...counting, objective: "count" }, workLeft());
    }
    if (canSearch()) {
      const relative = withVariables(model, { objectiveCost: tidiest.relativeCost });
      const caps = [{ price: tidiest.linkCounts, most: tidiest.changedLinks }];
      await tidiest.improveBy({ ...relative, objective: "largest", caps }, workLeft());
    }
  } catch (error) {
    // The answer stands, whatever stops this.
    if (asStop(error).why === "time-limit") {
      run.notes.push("Time ran out while tidying, so fewer links may reach the same total.");
    }
  }
  tidiest.handOver();
}

/** About as much as the solve took. */
function earnedWork({ clock, model, leftovers }: Run): number {
  return leftovers.circulation ? SHARE_FOR_SPARING * (clock.work + searchWork(model.graph)) : clock.work;
}

/** The quick way to fewer links that suits the engine. */
async function thin(run: Run, tidiest: Tidiest, isSmall: boolean): Promise<void> {
  const { circulation } = run.leftovers;
  if (!circulation) {
    await thinOut(run, tidiest, isSmall ? [byRoom, byChange] : [byChange]);
    return;
  }
  try {
    new Sparing(circulation, run.clock).run();
  } finally {
    tidiest.consider(weightsOf(circulation));
  }
}

export class Tidiest {
  readonly linkCounts: Float64Array;
  values: Float64Array;
  changedLinks: number;
  private total: number;
  private cachedRelativeCost?: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly first: Incumbent,
  ) {
    this.linkCounts = linkCountsOf(run.model);
    this.values = first.values;
    this.changedLinks = this.linksChangedBy(first.values);
    this.total = first.total;
  }

  get relativeCost(): Float64Array {
    if (!this.cachedRelativeCost) {
      const { written } = this.run.model.variables;
      const { least } = extremesOf(written.filter((value) => value > 0));
      this.cachedRelativeCost = written.map((value) => 1 / (value || SHARE_FOR_ZERO * Math.min(least, 1)));
    }
    return this.cachedRelativeCost;
  }

  /** Keeps these values if they are tidier. They must meet every rule. */
  consider(values: Float64Array): void {
    const total = totalOf(this.run.model, values);
    const ties = Math.abs(total - this.total) <= SAME_VALUE * total;
    const changedLinks = this.linksChangedBy(values);
    if (
      ties ? this.isTidier(values, changedLinks) && !this.isDearerWhereItDiffers(values) : total < this.total
    ) {
      this.values = values;
      this.changedLinks = changedLinks;
      this.total = Math.min(total, this.total);
    }
  }

  /** Solves for another objective, within the total. */
  async improveBy(variant: Model, work: number): Promise<void> {
    const { run } = this;
    const model = { ...variant, budget: this.total };
    const search = run.aside(model, { accepts: ownCheck(model, run.clock) });
    search.best = search.priced(this.values);
    search.leftovers = { rows: model.choices.length === 0 ? run.leftovers.rows : undefined };
    try {
      await run.clock.within(work, () => solveExactly(search));
    } catch (error) {
      if (asStop(error).why === "time-limit") {
        throw error;
      }
    } finally {
      this.consider(search.best.values);
    }
  }

  /** Makes the tidiest values the run's answer, if the verifier accepts them and they keep its proof. */
  handOver(): void {
    const { run, first, values } = this;
    if (values === first.values || !run.client.accepts(values)) {
      return;
    }
    const wasProved = run.isProved;
    run.best = run.priced(values);
    if (wasProved && !run.isProved) {
      run.best = first;
    }
  }

  private isTidier(values: Float64Array, changedLinks: number): boolean {
    if (changedLinks !== this.changedLinks) {
      return changedLinks < this.changedLinks;
    }
    return this.largestRelative(values) < this.largestRelative(this.values) * (1 - SAME_VALUE);
  }

  /** One very dear change that both answers make would hide a real difference in their totals. */
  private isDearerWhereItDiffers(values: Float64Array): boolean {
    const { written, cost } = this.run.model.variables;
    let ours = 0;
    let theirs = 0;
    for (let variable = 0; variable < values.length; variable++) {
      if (values[variable] !== this.values[variable]) {
        ours += cost[variable] * Math.abs(this.values[variable] - written[variable]);
        theirs += cost[variable] * Math.abs(values[variable] - written[variable]);
      }
    }
    return theirs > ours * (1 + SAME_VALUE);
  }

  private linksChangedBy(values: Float64Array): number {
    return measure({ weight: this.run.model.variables.written, cost: this.linkCounts }, values, "count");
  }

  private largestRelative(values: Float64Array): number {
    return measure({ weight: this.run.model.variables.written, cost: this.relativeCost }, values, "largest");
  }
}
