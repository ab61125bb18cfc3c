// `minimize count`, by implicit hitting sets (Davies and Bacchus 2011; Codato and Fischetti 2006).
//
// The usual model ties each change to a yes-or-no column with a big M, but no M is both valid and small when
// weights have no range. Here one program picks links, another tries them, and each failure yields a core: moves
// of which any answer needs some. The cheapest pick that satisfies all cores is a lower bound, with no M at all.

import { linkOf } from "../../graph/graph.js";
import { measure } from "../../problem/objective.js";
import { HighsProgram } from "../lp/highs.js";
import { disposing } from "../lp/program.js";
import { lostPrecision } from "../run.js";
import { type Core, coreOf, moveOf } from "./cores.js";
import { Picks } from "./picks.js";
import type { Model, Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

/** Improves on the run's best answer until that is optimal. */
export function minimizeCount(rounds: Rounds, model: Model): void {
  const search = new CountSearch(rounds, model);
  disposing(new HighsProgram(rounds.highs, rounds.run), (picker) => search.findLeastCount(picker));
  search.findLeastTotal();
}

class CountSearch {
  private readonly cores: Core[] = [];
  /** How much of all the cores so far each move could meet. */
  private readonly merit = new Map<number, number>();
  /** Links that start out of range. They change anyway, so they are always open and cost nothing more. */
  private readonly forced: readonly number[];
  private readonly forcedCost: number;

  constructor(
    private readonly rounds: Rounds,
    private readonly model: Model,
  ) {
    const { links } = rounds.run.problem;
    const { start } = model.frame;
    this.forced = [...start.keys()].filter((link) => start[link] !== links.weight[link]);
    this.forcedCost = measure(links, start, "count");
  }

  findLeastCount(picker: HighsProgram): void {
    const { run } = this.rounds;
    const { cost, costScale } = this.model.frame;
    const picks = new Picks(picker, (link) => cost[link] * costScale);
    const isProved = (): boolean => run.bound >= (run.best?.value ?? Infinity) * (1 - 1e-11);
    for (let picked: number[] = []; !isProved();) {
      this.grow(picked);
      if (isProved()) {
        return;
      }
      picks.require(this.cores);
      const values = picker.solve();
      if (!values) {
        throw lostPrecision();
      }
      picked = picks.linksIn(values);
      run.prove(this.forcedCost + picked.reduce((sum, link) => sum + cost[link], 0));
    }
  }

  /** The tie-break. Here a big M is safe: no link can change by more than the best answer does in total. */
  findLeastTotal(): void {
    const { rounds, model, cores } = this;
    const { run } = rounds;
    const { links, integer } = run.problem;
    const { start, scale, costScale } = model.frame;
    const unavoidable = measure(links, start, "total");
    const spare = (): number => (run.best?.total ?? Infinity) - unavoidable;
    if (spare() <= 0) {
      return;
    }

    rounds.withModel({ ...model.frame, min: links.min, max: links.max }, (chooser) => {
      const { program } = chooser;
      const picks = new Picks(program, () => 0);
      chooser.onLink = (link, { rise, fall }) => {
        if (start[link] !== links.weight[link]) {
          return;
        }
        const most = spare() / links.cost[link];
        picks.gate(rise, moveOf(link, false), Math.min(most, links.max[link] - start[link]) * scale);
        picks.gate(fall, moveOf(link, true), Math.min(most, start[link] - links.min[link]) * scale);
      };
      while (chooser.add(model.rows) + picks.require(cores) > 0) {
        picks.limit(
          (link) => links.cost[link] * costScale,
          ((run.best?.value ?? 0) - this.forcedCost) * costScale * (1 + 1e-9),
        );
        if (integer) {
          program.setWhole(chooser.changeColumns);
        }
        const values = program.solve();
        if (!values || program.bound / scale / costScale >= spare() * (1 - 1e-9)) {
          return;
        }
        this.attempt(new Set([...this.forced, ...picks.linksIn(values)]));
        if (program.bound / scale / costScale >= spare() * (1 - 1e-9)) {
          return;
        }
      }
    });
  }

  /** Opens one promising link after another until the targets can be met. That yields many cores, and an answer. */
  private grow(picked: readonly number[]): void {
    const { cost } = this.model.frame;
    const open = new Set([...this.forced, ...picked]);
    for (let core = this.attempt(open); core; core = this.attempt(open)) {
      const promise = ([move, share]: [number, number]): number =>
        (share * (this.merit.get(move) ?? 0)) / cost[linkOf(move)];
      const [move] = [...core].reduce((best, other) => (promise(other) > promise(best) ? other : best));
      open.add(linkOf(move));
    }
  }

  /** Offers the least total change to the open links alone or, if there is none, returns the core that says why. */
  private attempt(open: ReadonlySet<number>): Core | undefined {
    const { rounds, model } = this;
    const { links } = rounds.run.problem;
    model.frame.start.forEach((start, link) => {
      if (open.has(link)) {
        model.restrict(link, links.min[link], links.max[link]);
      } else {
        model.restrict(link, start, start);
      }
    });
    const weights = optimize(rounds, model);
    if (weights && rounds.run.offer(weights)) {
      throw lostPrecision();
    }
    if (weights) {
      return undefined;
    }

    const core = coreOf(model, open, links);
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
