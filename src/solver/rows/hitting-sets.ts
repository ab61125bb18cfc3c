// The fewest changes, by implicit hitting sets (Davies and Bacchus 2011; Codato and Fischetti 2006).
//
// The usual model ties each change to a yes-or-no column with a big M, but no M is both valid and small when
// weights have no range. Here one program picks links, another tries them, and each failure yields a core: moves
// of which any answer needs some. The cheapest pick that satisfies all cores is a lower bound, with no M at all.

import { WHOLE } from "../../problem/tolerances.js";
import { HighsProgram } from "../lp/highs.js";
import type { Highs } from "../lp/runtime.js";
import { valueOf, valuesInRange } from "../model/model.js";
import type { Run } from "../run.js";
import { lostPrecision } from "../stop.js";
import { cheapestAtOne } from "./change-space.js";
import { type Core, variableOf } from "./cores.js";
import type { Covers } from "./covers.js";
import { forcedVariables, Picks, priceOfAll } from "./picks.js";

/**
 * Offers the run an answer that changes only the open variables or, if there is none, returns the core that says why.
 * Unless the attempt is decisive, it may give up and do neither.
 */
type Attempt = (
  open: ReadonlySet<number>,
  isDecisive: boolean,
) => Core | undefined | Promise<Core | undefined>;

/** A round of fractional picks that lifts their bound by less than this share is the last. */
const LEAST_RISE = 0.003;

export class HittingSets {
  readonly cores: Core[] = [];
  /** How much of all the cores so far each move could meet. */
  private readonly merit = new Map<number, number>();
  private readonly forced: readonly number[];
  private readonly isCounting: boolean;
  private readonly price: Float64Array;

  constructor(
    private readonly highs: Highs,
    private readonly run: Run,
    private readonly attempt: Attempt,
  ) {
    const { model } = run;
    this.forced = forcedVariables(model);
    this.isCounting = model.objective === "count";
    this.price = this.isCounting ? model.variables.objectiveCost : model.caps[0].price;
  }

  /**
   * Under `minimize count`, goes on until the run's answer is optimal, and otherwise until it has any within the caps.
   * If the run is left without an answer, none is within them.
   */
  async search(covers?: Covers): Promise<void> {
    const picker = new HighsProgram(this.highs, this.run.clock);
    try {
      await this.pickAndTry(picker, covers);
    } finally {
      picker.dispose();
    }
  }

  private get isDone(): boolean {
    const { run } = this;
    return this.isCounting && !run.wantsAny ? run.isProved : run.best !== undefined;
  }

  private async pickAndTry(picker: HighsProgram, covers?: Covers): Promise<void> {
    const { run, price, forced, cores } = this;
    const { model } = run;
    if (model.caps.some((cap) => priceOfAll(cap.price, forced) > cap.most)) {
      return;
    }
    const scale = cheapestAtOne(price);
    const picks = new Picks(picker, (variable) => price[variable] * scale);
    const unavoidable = valueOf(model, valuesInRange(model.variables));
    const prove = (): void => run.prove(this.isCounting ? unavoidable + picker.bound / scale : 0);
    picker.onBound = prove;

    let solution: Float64Array | undefined = new Float64Array();
    // Fractions of picks give most of the bound at a small part of the work. Whole ones follow when that stalls.
    let isWhole = !covers;
    let hasWholePicks = true;
    while (solution && !this.isDone) {
      const last: Float64Array = solution;
      const coresBefore = cores.length;
      covers?.unmetBy(picks.sharesIn(last, price.length)).forEach((core) => this.add(core));
      const isCovered = cores.length === coresBefore;
      const isCheapestPick = isWhole && hasWholePicks;
      if (isCovered || isWhole) {
        await this.grow(picks.variablesIn(last), isCheapestPick);
      }
      if (this.isDone || cores.some((core) => core.size === 0)) {
        break;
      }
      // The cheapest pick is an answer, and yet the search is not done.
      if (cores.length === coresBefore && isCheapestPick) {
        throw lostPrecision();
      }
      const boundBefore = picker.bound;
      hasWholePicks = isWhole;
      picks.require(cores, isWhole);
      picks.keepWithin(model.caps, forced);
      solution = picker.solve();
      if (solution) {
        prove();
        isWhole ||= isCovered && picker.bound < boundBefore * (1 + LEAST_RISE) + WHOLE;
      }
    }
    // The cores rule out every pick, the answer's own included.
    if (run.best && !this.isDone) {
      throw lostPrecision();
    }
  }

  private add(core: Core): void {
    this.cores.push(core);
    for (const [move, share] of core) {
      this.merit.set(move, (this.merit.get(move) ?? 0) + share);
    }
  }

  /** Opens one variable after another until the requirements can be met. That yields many cores, and an answer. */
  private async grow(picked: readonly number[], isDecisive: boolean): Promise<void> {
    const { merit, price } = this;
    const open = new Set([...this.forced, ...picked]);
    const meritForPrice = ([move, share]: [number, number]): number =>
      (share * (merit.get(move) ?? 0)) / price[variableOf(move)];
    let core = await this.attempt(open, isDecisive);
    while (core) {
      this.add(core);
      if (core.size === 0) {
        return;
      }
      const [move] = [...core].reduce((best, other) =>
        meritForPrice(other) > meritForPrice(best) ? other : best,
      );
      open.add(variableOf(move));
      core = await this.attempt(open, false);
    }
  }
}
