// `minimize count`, by implicit hitting sets (Davies and Bacchus 2011; Codato and Fischetti 2006).
//
// The usual model ties each change to a yes-or-no column with a big M, but no M is both valid and small when
// weights have no range. Here one program picks links, another tries them, and each failure yields a core: moves
// of which any answer needs some. The cheapest pick that satisfies all cores is a lower bound, with no M at all.

import { SAME_VALUE } from "../../problem/tolerances.js";
import { HighsProgram } from "../lp/highs.js";
import { disposing } from "../lp/program.js";
import { totalOf, valueOf } from "../model/model.js";
import { lostPrecision } from "../stop.js";
import type { ChangeProgram } from "./change-program.js";
import { cheapestAtOne } from "./change-space.js";
import { type Core, coreOf, moveOf, variableOf } from "./cores.js";
import { Picks } from "./picks.js";
import type { Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

/** Improves on the run's best answer until that is optimal. */
export function minimizeCount(rounds: Rounds, program: ChangeProgram): void {
  const search = new CountSearch(rounds, program);
  disposing(new HighsProgram(rounds.highs, rounds.run.clock), (picker) => search.findLeastCount(picker));
  search.findLeastTotal();
}

class CountSearch {
  private readonly cores: Core[] = [];
  /** How much of all the cores so far each move could meet. */
  private readonly merit = new Map<number, number>();
  /** Variables that start out of range. They change anyway, so they are always open and cost nothing more. */
  private readonly forced: readonly number[];
  private readonly forcedCost: number;
  private readonly priceScale: number;

  constructor(
    private readonly rounds: Rounds,
    private readonly program: ChangeProgram,
  ) {
    const { model } = rounds.run;
    const { start } = program.space;
    this.forced = [...start.keys()].filter(
      (variable) => start[variable] !== model.variables.written[variable],
    );
    this.forcedCost = valueOf(model, start);
    this.priceScale = cheapestAtOne(model.variables.objectiveCost);
  }

  findLeastCount(picker: HighsProgram): void {
    const { run } = this.rounds;
    const picks = new Picks(picker, (variable) => this.priceOf(variable));
    let picked: number[] = [];
    while (!run.isProved) {
      const coresBefore = this.cores.length;
      this.grow(picked);
      if (run.isProved) {
        return;
      }
      // The cheapest pick is an answer, and yet it is not proved.
      if (this.cores.length === coresBefore) {
        throw lostPrecision();
      }
      picks.require(this.cores);
      const solution = picker.solve();
      if (!solution) {
        throw lostPrecision();
      }
      picked = picks.variablesIn(solution);
      run.prove(this.forcedCost + picker.bound / this.priceScale);
    }
  }

  /** The tie-break. Here a big M is safe: no link can change by more than the best answer does in total. */
  findLeastTotal(): void {
    const { rounds, program, cores } = this;
    const { run } = rounds;
    const { model } = run;
    const { written, min, max, cost } = model.variables;
    const { start, scale, costScale } = program.space;
    const unavoidable = totalOf(model, start);
    const spare = (): number => (run.best?.total ?? Infinity) - unavoidable;
    if (spare() <= 0) {
      return;
    }

    rounds.withProgram({ ...program.space, min, max }, (chooser) => {
      const { solver } = chooser;
      const picks = new Picks(solver, () => 0);
      const isProved = (): boolean => solver.bound / scale / costScale >= spare() * (1 - SAME_VALUE);
      chooser.onVariable = (variable, { rise, fall }) => {
        if (start[variable] === written[variable]) {
          const most = spare() / cost[variable];
          picks.gate(rise, moveOf(variable, false), Math.min(most, max[variable] - start[variable]) * scale);
          picks.gate(fall, moveOf(variable, true), Math.min(most, start[variable] - min[variable]) * scale);
        }
      };
      while (!isProved()) {
        const newRules = chooser.add(program.rows) + picks.require(cores);
        if (newRules === 0) {
          throw lostPrecision();
        }
        const affordable = ((run.best?.value ?? 0) - this.forcedCost) * (1 + SAME_VALUE);
        picks.limit((variable) => this.priceOf(variable), affordable * this.priceScale);
        if (model.integer) {
          solver.setWhole(chooser.changeColumns);
        }
        const solution = solver.solve();
        if (!solution) {
          throw lostPrecision();
        }
        if (!isProved()) {
          this.attempt(new Set([...this.forced, ...picks.variablesIn(solution)]));
        }
      }
    });
  }

  private priceOf(variable: number): number {
    return this.rounds.run.model.variables.objectiveCost[variable] * this.priceScale;
  }

  /** Opens one variable after another until the requirements can be met. That yields many cores, and an answer. */
  private grow(picked: readonly number[]): void {
    const open = new Set([...this.forced, ...picked]);
    const meritForPrice = ([move, share]: [number, number]): number =>
      (share * (this.merit.get(move) ?? 0)) / this.priceOf(variableOf(move));
    for (let core = this.attempt(open); core; core = this.attempt(open)) {
      const [move] = [...core].reduce((best, other) =>
        meritForPrice(other) > meritForPrice(best) ? other : best,
      );
      open.add(variableOf(move));
    }
  }

  /** Offers the least total change to the open variables alone or, if there is none, returns the core that says why. */
  private attempt(open: ReadonlySet<number>): Core | undefined {
    const { rounds, program } = this;
    const { variables } = rounds.run.model;
    program.space.start.forEach((start, variable) => {
      if (open.has(variable)) {
        program.restrict(variable, variables.min[variable], variables.max[variable]);
      } else {
        program.restrict(variable, start, start);
      }
    });
    const values = optimize(rounds, program);
    if (values) {
      rounds.submit(values);
      return undefined;
    }

    const core = coreOf(program, open, variables);
    if (core.size === 0) {
      throw lostPrecision();
    }
    this.cores.push(core);
    for (const [move, share] of core) {
      this.merit.set(move, (this.merit.get(move) ?? 0) + share);
    }
    return core;
  }
}
