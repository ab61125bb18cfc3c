// Thins an answer of `rows` out by reweighting (Candès, Wakin and Boyd 2008): solve again with a small surcharge on each link of
// 1 / the size that its change is likely to have. The total still decides, and the surcharge stands in for the count.

import { linkOf } from "../../graph/graph.js";
import { solveExactly } from "../auto.js";
import { extremesOf } from "../cost-tiers.js";
import { minimizingTotal, type Model, valuesInRange, withVariables } from "../model/model.js";
import { ownCheck } from "../own-check.js";
import type { Run } from "../run.js";

/** The largest surcharge, as a share of a link's cost. */
const SURCHARGE = 1e-4;

interface Answers {
  readonly values: Float64Array;
  consider(values: Float64Array): void;
}

/** Takes the tidiest answer so far, and gives each variable the size that a change of it is likely to have. */
type LikelySizes = (model: Model, values: Float64Array) => Float64Array;

export async function thinOut(run: Run, answers: Answers, rounds: readonly LikelySizes[]): Promise<void> {
  const { model } = run;
  async function tryOn(variant: Model): Promise<void> {
    const values = await solveAgain(run, variant);
    if (values) {
      answers.consider(values);
    }
  }

  // Raising what a `route` should stay off serves all its pairs at once, where lowering serves a few.
  if (model.choices.length > 0) {
    await tryOn(withVariables(model, { min: valuesInRange(model.variables) }));
  }
  for (const likelySizes of rounds) {
    const sizes = likelySizes(model, answers.values);
    const { least } = extremesOf(sizes);
    const cost = model.variables.cost.map(
      (each, variable) => each * (1 + (SURCHARGE * least) / sizes[variable]),
    );
    await tryOn(minimizingTotal(model, cost));
  }
}

async function solveAgain(run: Run, model: Model): Promise<Float64Array | undefined> {
  const again = run.aside(model, { accepts: ownCheck(model, run.clock) });
  again.wantsAny = true;
  again.cutoff = (run.best?.total ?? Infinity) * (1 + 2 * SURCHARGE);
  again.leftovers = { rows: model.choices.length === 0 ? run.leftovers.rows : undefined };
  await solveExactly(again);
  return again.best?.values;
}

/** A link that has little room can take only a small part of the change, and so is poor value. */
export function byRoom(model: Model, values: Float64Array): Float64Array {
  const { requirements, variables, linkMap } = model;
  const { written, min, max } = variables;
  const { largest, mean } = changesIn(model, values);
  const sizes = written.map((value, variable) => max[variable] - value);
  for (const { arcs } of requirements.filter(({ shape }) => shape !== "kept")) {
    for (const arc of arcs) {
      const variable = linkMap.variableOf(linkOf(arc));
      sizes[variable] = written[variable] - min[variable];
    }
  }
  return sizes.map((room) => Math.min(Math.max(room, mean / 10), 2 * largest));
}

/** A link that changes much already may as well take the changes of others. */
export function byChange(model: Model, values: Float64Array): Float64Array {
  const { mean } = changesIn(model, values);
  return model.variables.written.map((value, variable) => Math.abs(values[variable] - value) + mean / 4);
}

function changesIn(
  { variables: { written } }: Model,
  values: Float64Array,
): { largest: number; mean: number } {
  let largest = 0;
  let sum = 0;
  let count = 0;
  for (let variable = 0; variable < values.length; variable++) {
    const change = Math.abs(values[variable] - written[variable]);
    if (change > 0) {
      largest = Math.max(largest, change);
      sum += change;
      count++;
    }
  }
  return { largest, mean: sum / count };
}
