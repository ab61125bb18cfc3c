// The fewest changes, by implicit hitting sets (Davies and Bacchus 2011; Codato and Fischetti 2006).
//
// The usual model ties each change to a yes-or-no column with a big M, but no M is both valid and small when
// weights have no range. Here one program picks links, another tries them, and each failure yields a core: moves
// of which any answer needs some. The cheapest pick that satisfies all cores is a lower bound, with no M at all.

import { HighsProgram } from "../lp/highs.js";
import type { Highs } from "../lp/runtime.js";
import { valueOf, valuesInRange } from "../model/model.js";
import type { Run } from "../run.js";
import { lostPrecision } from "../stop.js";
import { cheapestAtOne } from "./change-space.js";
import { type Core, variableOf } from "./cores.js";
import { forcedVariables, Picks, priceOfAll } from "./picks.js";

/** Offers the run an answer that changes only the open variables or, if there is none, returns the core that says why. */
type Attempt = (open: ReadonlySet<number>) => Core | undefined | Promise<Core | undefined>;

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
  async search(): Promise<void> {
    const picker = new HighsProgram(this.highs, this.run.clock);
    try {
      await this.pickAndTry(picker);
    } finally {
      picker.dispose();
    }
  }

  private get isDone(): boolean {
    const { run } = this;
    return this.isCounting && !run.wantsAny ? run.isProved : run.best !== undefined;
  }

  private async pickAndTry(picker: HighsProgram): Promise<void> {
    const { run, price, forced } = this;
    const { model } = run;
    if (model.caps.some((cap) => priceOfAll(cap.price, forced) > cap.most)) {
      return;
    }
    const scale = cheapestAtOne(price);
    const picks = new Picks(picker, (variable) => price[variable] * scale);
    let picked: number[] = [];
    while (!this.isDone) {
      const coresBefore = this.cores.length;
      await this.grow(picked);
      if (this.isDone || this.cores.some((core) => core.size === 0)) {
        break;
      }
      // The cheapest pick is an answer, and yet the search is not done.
      if (this.cores.length === coresBefore) {
        throw lostPrecision();
      }
      picks.require(this.cores);
      picks.keepWithin(model.caps, forced);
      const solution = picker.solve();
      if (!solution) {
        break;
      }
      picked = picks.variablesIn(solution);
      if (this.isCounting) {
        run.prove(valueOf(model, valuesInRange(model.variables)) + picker.bound / scale);
      }
    }
    // The cores rule out every pick, the answer's own included.
    if (run.best && !this.isDone) {
      throw lostPrecision();
    }
  }

  /** Opens one variable after another until the requirements can be met. That yields many cores, and an answer. */
  private async grow(picked: readonly number[]): Promise<void> {
    const { merit, price } = this;
    const open = new Set([...this.forced, ...picked]);
    const meritForPrice = ([move, share]: [number, number]): number =>
      (share * (merit.get(move) ?? 0)) / price[variableOf(move)];
    for (let core = await this.attempt(open); core; core = await this.attempt(open)) {
      this.cores.push(core);
      if (core.size === 0) {
        return;
      }
      for (const [move, share] of core) {
        merit.set(move, (merit.get(move) ?? 0) + share);
      }
      const [move] = [...core].reduce((best, other) =>
        meritForPrice(other) > meritForPrice(best) ? other : best,
      );
      open.add(variableOf(move));
    }
  }
}
