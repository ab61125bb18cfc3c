import { measure } from "../../problem/objective.js";
import { tidy } from "../../text/numbers.js";
import { lostPrecision } from "../run.js";
import type { Model, Rounds } from "./rounds.js";
import { optimize } from "./whole.js";

/**
 * `minimize largest`. A second program finds the least largest change that keeps the rows known so far. The model
 * then looks for the least total within that allowance: it either ends the search or turns up more rows.
 * Rows are found this way round because a program that minimises only the largest change leaves the rest wild.
 */
export function minimizeLargest(rounds: Rounds, model: Model): void {
  const { run } = rounds;
  const { links } = run.problem;
  const free = { ...model.frame, min: links.min, max: links.max, cost: new Float64Array(links.cost.length) };
  rounds.withModel(free, (bottleneck) => {
    const leastLargest = watchLargest(rounds, bottleneck);
    for (let isFirst = true; ; isFirst = false) {
      const isStuck = bottleneck.add(model.rows) === 0 && !isFirst;
      const largest = leastLargest();
      if (largest === undefined) {
        throw lostPrecision();
      }
      run.prove(largest);
      // Without new rows, rounding has made the allowance a hair too small.
      allow(rounds, model, isStuck ? largest * (1 + 1e-10) : largest);
      const weights = optimize(rounds, model);
      if (weights && run.offer(weights)) {
        throw lostPrecision();
      }
      if (weights) {
        return;
      }
      if (isStuck && bottleneck.rows.length === model.rows.length) {
        throw lostPrecision();
      }
    }
  });
}

/** Gives the model a column that no link's cost × |change| may exceed, and returns a function that minimises it. */
function watchLargest({ run }: Rounds, model: Model): () => number | undefined {
  const { links, integer } = run.problem;
  const { program, frame } = model;
  const unit = frame.scale * frame.costScale;
  const unavoidable = measure(links, frame.start, "largest");
  const largest = program.addColumn(1, unavoidable * unit, Infinity);
  model.onLink = (link, { rise, fall }) => {
    const slope = links.cost[link] * frame.costScale;
    const lower = links.cost[link] * Math.abs(frame.start[link] - links.weight[link]) * unit;
    program.addRow({
      columns: [largest, rise, fall],
      coefficients: [1, -slope, -slope],
      lower,
      upper: Infinity,
    });
  };
  return () => {
    if (model.rows.length === 0) {
      return unavoidable;
    }
    if (integer) {
      program.setWhole(model.changeColumns);
    }
    const values = program.solve();
    if (!values) {
      return undefined;
    }
    return integer
      ? measure(links, model.weightsOf(values).map(Math.round), "largest")
      : tidy(values[largest] / unit);
  };
}

function allow({ run }: Rounds, model: Model, largest: number): void {
  const { links, integer } = run.problem;
  const { start } = model.frame;
  links.weight.forEach((weight, link) => {
    const step = integer ? Math.floor(largest / links.cost[link] + 1e-9) : largest / links.cost[link];
    const within = (limit: number): number =>
      Math.min(Math.max(tidy(limit, weight + step, 15), links.min[link]), links.max[link]);
    model.restrict(
      link,
      Math.min(within(weight - step), start[link]),
      Math.max(within(weight + step), start[link]),
    );
  });
}
