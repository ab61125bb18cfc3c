// Among the answers of the least total: the fewest changed links, and then the smallest largest relative change.

import { measure } from "../../problem/objective.js";
import { SAME_VALUE } from "../../problem/tolerances.js";
import { solveExactly } from "../auto.js";
import { extremesOf } from "../cost-tiers.js";
import { linkCountsOf, type Model, totalOf, withVariables } from "../model/model.js";
import { ownCheck } from "../own-check.js";
import type { Incumbent, Run } from "../run.js";
import { asStop } from "../stop.js";
import { thinOut } from "./thin-out.js";

/** Up to this many links, a search that can be exact gets this much work for each of its two steps. */
const MOST_LINKS_FOR_EXACT = 1000;
const WORK_FOR_EXACT = 1e6;
/** A rise from 0 is infinite in relative terms. It counts as if from this share of the least positive weight. */
const SHARE_FOR_ZERO = 1e-3;

/** Replaces the run's answer by a tidier one of the same total, if a bounded search finds one. */
export async function tidyUp(run: Run, first: Incumbent): Promise<void> {
  const { model, clock } = run;
  const tidiest = new Tidiest(run, first);
  const isSmall = model.graph.linkCount <= MOST_LINKS_FOR_EXACT;
  try {
    if (tidiest.changedLinks > 1) {
      const work = isSmall ? Math.max(clock.work, WORK_FOR_EXACT) : clock.work;
      await thinOut(run, tidiest, work);
    }
    if (isSmall && tidiest.changedLinks > 1) {
      await tidiest.improveBy({
        ...withVariables(model, { objectiveCost: tidiest.linkCounts }),
        objective: "count",
      });
    }
    if (isSmall) {
      const caps = [{ price: tidiest.linkCounts, most: tidiest.changedLinks }];
      await tidiest.improveBy({
        ...withVariables(model, { objectiveCost: tidiest.relativeCost }),
        objective: "largest",
        caps,
      });
    }
  } catch (error) {
    // The answer stands, whatever stops this.
    if (asStop(error).why === "time-limit") {
      run.notes.push("Time ran out while tidying, so fewer links may reach the same total.");
    }
  }
  tidiest.handOver();
}

export class Tidiest {
  readonly linkCounts: Float64Array;
  values: Float64Array;
  private total: number;
  private cachedRelativeCost?: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly first: Incumbent,
  ) {
    this.linkCounts = linkCountsOf(run.model);
    this.values = first.values;
    this.total = first.total;
  }

  get changedLinks(): number {
    return this.linksChangedBy(this.values);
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
    if (ties ? this.isTidier(values) : total < this.total) {
      this.values = values;
      this.total = Math.min(total, this.total);
    }
  }

  /** Solves for another objective, within the total. */
  async improveBy(variant: Model): Promise<void> {
    const { run } = this;
    const model = { ...variant, budget: this.total };
    const search = run.aside(model, { accepts: ownCheck(model, run.clock) });
    search.best = search.priced(this.values);
    search.leftovers = { rows: model.choices.length === 0 ? run.leftovers.rows : undefined };
    try {
      await run.clock.within(WORK_FOR_EXACT, () => solveExactly(search));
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

  private isTidier(values: Float64Array): boolean {
    const fewerBy = this.changedLinks - this.linksChangedBy(values);
    if (fewerBy !== 0) {
      return fewerBy > 0;
    }
    return this.largestRelative(values) < this.largestRelative(this.values) * (1 - SAME_VALUE);
  }

  private linksChangedBy(values: Float64Array): number {
    return measure({ weight: this.run.model.variables.written, cost: this.linkCounts }, values, "count");
  }

  private largestRelative(values: Float64Array): number {
    return measure({ weight: this.run.model.variables.written, cost: this.relativeCost }, values, "largest");
  }
}
