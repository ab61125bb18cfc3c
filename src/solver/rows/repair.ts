import { linkOf } from "../../graph/graph.js";
import { clamp } from "../../text/clamp.js";
import { tidy } from "../../text/numbers.js";
import type { Model } from "../model/model.js";
import { type Row, shortfall } from "../model/row.js";
import type { Rounds } from "./rounds.js";

/** The shares of the time limit after which a repair is tried, and the share that one may take. */
const MOMENTS = [0.25, 0.7];
const BUDGET = 0.2;
const MOST_PASSES = 200;

/**
 * The rounds have no answer until their last. So when time gets short, their values are patched greedily into one
 * that is not the best but can be used.
 */
export function repairWhenTimeIsShort(rounds: Rounds): void {
  const { clock } = rounds.run;
  if (clock.limit === Infinity) {
    return;
  }
  const moments = [...MOMENTS];
  const elapsed = (): number => 1 - clock.secondsLeft / clock.limit;
  rounds.onUnmet = (values) => {
    if (moments.length > 0 && elapsed() > moments[0]) {
      moments.shift();
      const until = elapsed() + BUDGET;
      repair(rounds, values, () => elapsed() < until);
    }
  };
}

function repair({ run, rivals }: Rounds, unmet: Float64Array, hasTime: () => boolean): void {
  const { model } = run;
  const { linkMap } = model;
  const values = model.integer ? unmet.map(Math.round) : unmet.slice();
  const listed = model.requirements.filter(({ shape }) => shape !== "kept");
  const onTarget = new Set(
    listed.flatMap(({ arcs }) => Array.from(arcs, (arc) => linkMap.variableOf(linkOf(arc)))),
  );
  for (let pass = 0; pass < MOST_PASSES && hasTime(); pass++) {
    let isMet = true;
    for (const routes of rivals.sets) {
      for (const row of rivals.brokenIn(routes, linkMap.weightsOf(values))) {
        patch(model, row, values, onTarget);
        isMet = false;
      }
    }
    for (const row of rivals.brokenByRules(linkMap.weightsOf(values))) {
      patch(model, row, values, onTarget);
      isMet = false;
    }
    if (isMet) {
      run.offer(values);
      return;
    }
  }
}

/** Lowering the target beats many rivals at once, and raising a link that no target uses harms none. */
function patch(
  { variables, integer }: Model,
  row: Row,
  values: Float64Array,
  onTarget: ReadonlySet<number>,
): void {
  function rank(i: number): number {
    if (row.coefficients[i] < 0) {
      return 0;
    }
    return onTarget.has(row.variables[i]) ? 2 : 1;
  }
  let missing = shortfall(row, values);
  for (const i of [...row.variables.keys()].sort((a, b) => rank(a) - rank(b))) {
    if (missing <= 0) {
      break;
    }
    const variable = row.variables[i];
    const coefficient = row.coefficients[i];
    const size = missing / Math.abs(coefficient);
    const step = Math.sign(coefficient) * (integer ? Math.ceil(size) : size);
    const moved = clamp(tidy(values[variable] + step), variables.min[variable], variables.max[variable]);
    missing -= coefficient * (moved - values[variable]);
    values[variable] = moved;
  }
}
